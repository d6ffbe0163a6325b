#include <gmock/gmock.h>

#include <array>
#include <csignal>
#include <cstring>

#include "export/npy_writer.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "platform/read_file.h"
#include "support/ordinary_user.h"
#include "support/refusal.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(AtomicFile, KeepsTheOldFileUntilCommitted) {
  const TempFolder folder;
  AtomicFile file(folder.write("a.txt", "old"));
  file.write("new");
  EXPECT_EQ(folder.read("a.txt"), "old");
  file.commit();
  EXPECT_EQ(folder.read("a.txt"), "new");
  EXPECT_THAT(folder.names(), ElementsAre("a.txt"));
}

TEST(AtomicFile, LeavesNothingIfAbandoned) {
  const TempFolder folder;
  AtomicFile(folder / "a.txt").write("new");
  EXPECT_THAT(folder.names(), IsEmpty());
}

TEST(AtomicFile, LeavesNothingIfInterrupted) {
  const TempFolder folder;
  const fs::path path = folder.write("a.txt", "old");
  const auto interruptedSave = [&path] {
    Scratch::removeAllOnInterrupt();
    AtomicFile file(path);
    file.write("new");
    std::raise(SIGTERM);
  };
  EXPECT_EXIT(interruptedSave(), testing::KilledBySignal(SIGTERM), "");
  EXPECT_EQ(folder.read("a.txt"), "old");
  EXPECT_THAT(folder.names(), ElementsAre("a.txt"));
}

TEST(AtomicFile, AdoptsWhatAnotherProgramWrote) {
  const TempFolder folder;
  AtomicFile file(folder / "film.mp4");
  EXPECT_EQ(file.temporaryPath().extension(), ".mp4");
  EXPECT_THROW(file.commit(), std::runtime_error);
  std::ofstream(file.temporaryPath()) << "frames";
  file.commit();
  EXPECT_EQ(folder.read("film.mp4"), "frames");
}

TEST(AtomicFile, KeepsLinksAndPermissions) {
  const TempFolder folder;
  const fs::perms ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real", "old"), ownerOnly);
  fs::create_symlink("real", folder / "link");
  writeFileAtomically(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(folder.read("real"), "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(), ownerOnly);
}

TEST(AtomicFile, TakesTheLongestNameThatTheSystemDoes) {
  const TempFolder folder;
  const std::string name = std::string(250, 'n') + ".json";
  writeFileAtomically(folder / name, "new");
  EXPECT_EQ(folder.read(name), "new");
}

TEST(AtomicFile, SaysWhyItCannotStart) {
  const TempFolder folder;
  EXPECT_THAT(refusal([&] { checkWritable(folder / "no/a.txt"); }),
              HasSubstr("a.txt: cannot be written: its folder does not exist"));
  EXPECT_THAT(refusal([&] { checkWritable(folder / ""); }), HasSubstr("it is a folder"));
}

void saveAsOrdinaryUser(const fs::path& path) {
  const AsOrdinaryUser user;
  writeFileAtomically(path, "new");
}

TEST(AtomicFile, RespectsAReadOnlyFileOrFolder) {
  const TempFolder folder;
  const fs::path path = folder.write("a.txt", "old");
  for (const fs::path& locked : {path, path.parent_path()}) {
    fs::permissions(path, fs::perms::all);
    fs::permissions(path.parent_path(), fs::perms::all);
    fs::permissions(locked, static_cast<fs::perms>(0555));
    EXPECT_THAT(refusal([&] { saveAsOrdinaryUser(path); }),
                testing::ContainsRegex("a.txt.*Permission denied"));
    fs::permissions(locked, fs::perms::all);
    EXPECT_EQ(folder.read("a.txt"), "old");
  }
}

TEST(ReadFile, ReadsUpToTheLimitAndNoMore) {
  const TempFolder folder;
  const SizeLimit limit{1U << 20U, "cut it"};
  const std::string bytes(limit.bytes, 'x');
  EXPECT_EQ(readFile(folder.write("a", bytes), limit), bytes);
  EXPECT_THAT(refusal([&] { readFile(folder.write("a", bytes + 'x'), limit); }),
              HasSubstr("limit of 1 MB; cut it"));
  EXPECT_THAT(refusal([&] { readFile(folder / "absent", limit); }), HasSubstr("No such file"));
  EXPECT_THAT(refusal([&] { readFile(folder / "", limit); }), HasSubstr("cannot be read"));
}

TEST(NpyWriter, WritesAnAlignedHeaderAndThenTheValues) {
  const TempFolder folder;
  const std::array<float, 3> row{1.5F, -2, 3};
  NpyWriter<float> writer(folder / "a.npy", {2, 3});
  writer.append(row);
  EXPECT_THROW(writer.commit(), std::logic_error);
  writer.append(row);
  writer.commit();

  const std::string bytes = folder.read("a.npy");
  ASSERT_EQ(bytes.size(), 128 + 2 * sizeof row);
  EXPECT_THAT(bytes, HasSubstr("{'descr': '<f4', 'fortran_order': False, 'shape': (2, 3), }"));
  EXPECT_EQ(bytes[8], 128 - 10);
  std::array<float, 3> last{};
  std::memcpy(last.data(), &bytes[128 + sizeof row], sizeof row);
  EXPECT_EQ(last, row);
}

TEST(Text, NumbersAreWholeTextsAndRoundBeyondTheRange) {
  EXPECT_EQ(parseNumber("+1.5e2"), 150);
  EXPECT_EQ(parseNumber("1e-999"), 0);
  EXPECT_EQ(parseNumber("-1e999"), -std::numeric_limits<double>::infinity());
  for (const char* text : {"", "+", "+-1", "1x", "0x10", "1 2", "1,5"}) {
    EXPECT_EQ(parseNumber(text), std::nullopt) << text;
  }
}

TEST(Text, AnExcerptIsOneShortLineOfWholeCharacters) {
  EXPECT_EQ(excerpt("a\nb"), R"("a\x0ab")");
  EXPECT_EQ(excerpt(std::string(47, 'a') + "Ωmega"), '"' + std::string(47, 'a') + "...\"");
}

}  // namespace
}  // namespace farwave
