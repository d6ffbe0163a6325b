#include "platform/desktop/child_process.h"

#include <fmt/format.h>
#include <uv.h>

#include <array>
#include <csignal>
#include <optional>

#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t longestComplaint = 300;

// The library's handles all begin with the fields of their base types.
template <typename Base, typename Handle>
Base* as(Handle& handle) {
  return reinterpret_cast<Base*>(&handle);
}

template <typename Handle>
void close(Handle& handle) {
  if (uv_is_closing(as<uv_handle_t>(handle)) == 0) uv_close(as<uv_handle_t>(handle), nullptr);
}

}  // namespace

struct ChildProcess::Handles {
  Handles() {
    if (const int status = uv_loop_init(&loop); status != 0) {
      throw std::runtime_error(fmt::format("cannot start a program: {}", uv_strerror(status)));
    }
    loop.data = this;
    uv_pipe_init(&loop, &input, 0);
    uv_pipe_init(&loop, &errors, 0);
  }
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;

  ~Handles() {
    if (running) uv_process_kill(&process, SIGKILL);
    close(input);
    close(errors);
    uv_run(&loop, UV_RUN_DEFAULT);
    close(process);
    uv_run(&loop, UV_RUN_DEFAULT);
    uv_loop_close(&loop);
  }

  static Handles& of(const uv_loop_t* loop) { return *static_cast<Handles*>(loop->data); }

  static void onExit(uv_process_t* process, std::int64_t status, int signal) {
    Handles& self = of(process->loop);
    self.running = false;
    if (signal != 0) self.ending = fmt::format("it was ended by signal {}", signal);
    if (status != 0) self.ending = fmt::format("it ended with status {}", status);
    close(*process);
  }

  static void offerBuffer(uv_handle_t* handle, std::size_t /*suggested*/, uv_buf_t* buffer) {
    Handles& self = of(handle->loop);
    *buffer = uv_buf_init(self.chunk.data(), static_cast<unsigned>(self.chunk.size()));
  }

  static void onErrorText(uv_stream_t* stream, ssize_t count, const uv_buf_t* buffer) {
    Handles& self = of(stream->loop);
    if (count < 0) close(self.errors);
    if (count > 0 && self.complaint.size() < longestComplaint)
      self.complaint.append(buffer->base, count);
  }

  // Ends the input, waits for the program, and says what went wrong, if anything did.
  std::string wait() {
    close(input);
    uv_run(&loop, UV_RUN_DEFAULT);
    const std::string_view words = trimmed(complaint);
    if (ending.empty() || words.empty()) return ending;
    return std::string(words.substr(0, words.find_first_of("\r\n")));
  }

  uv_loop_t loop{};
  uv_process_t process{};
  uv_pipe_t input{};
  uv_pipe_t errors{};
  std::string name;
  bool running = false;
  std::string ending;
  std::string complaint;
  std::array<char, longestComplaint> chunk{};
};

ChildProcess::ChildProcess(std::vector<std::string> arguments)
    : handles_(std::make_unique<Handles>()) {
  Handles& handles = *handles_;
  handles.name = arguments.front();
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);

  std::array<uv_stdio_container_t, 3> streams{};
  streams[0] = {static_cast<uv_stdio_flags>(UV_CREATE_PIPE | UV_READABLE_PIPE),
                {as<uv_stream_t>(handles.input)}};
  streams[2] = {static_cast<uv_stdio_flags>(UV_CREATE_PIPE | UV_WRITABLE_PIPE),
                {as<uv_stream_t>(handles.errors)}};
  uv_process_options_t options{};
  options.file = pointers.front();
  options.args = pointers.data();
  options.stdio = streams.data();
  options.stdio_count = streams.size();
  options.flags = UV_PROCESS_WINDOWS_HIDE;
  options.exit_cb = Handles::onExit;

  const int status = uv_spawn(&handles.loop, &handles.process, &options);
  if (status == UV_ENOENT) throw ProgramNotFound(handles.name);
  if (status != 0) {
    throw std::runtime_error(fmt::format("cannot start {}: {}", handles.name, uv_strerror(status)));
  }
  handles.running = true;
  uv_read_start(as<uv_stream_t>(handles.errors), Handles::offerBuffer, Handles::onErrorText);
}

ChildProcess::~ChildProcess() = default;

void ChildProcess::write(std::span<const std::uint8_t> bytes) {
  std::optional<int> status;
  uv_write_t request{};
  request.data = &status;
  // The library only reads the buffer, though its type does not say so.
  const uv_buf_t buffer =
      uv_buf_init(const_cast<char*>(reinterpret_cast<const char*>(bytes.data())),
                  static_cast<unsigned>(bytes.size()));
  const int refusal = uv_write(
      &request, as<uv_stream_t>(handles_->input), &buffer, 1,
      [](uv_write_t* done, int result) { *static_cast<std::optional<int>*>(done->data) = result; });
  if (refusal != 0) status = refusal;
  while (!status) uv_run(&handles_->loop, UV_RUN_ONCE);
  if (status == 0) return;
  finish();
  throw std::runtime_error(handles_->name + " stopped before the last frame");
}

void ChildProcess::finish() {
  const std::string fault = handles_->wait();
  if (!fault.empty()) throw std::runtime_error(fmt::format("{} failed: {}", handles_->name, fault));
}

}  // namespace farwave
