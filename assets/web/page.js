// Starts the program, gives it its frames, and does for it what only a page can.
import load from "./farwave.js";
import {connectFiles, download, openFile} from "./files.js";
import {encodeFilm} from "./film.js";
import {listen} from "./input.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const keyboard = /** @type {HTMLTextAreaElement} */ (document.querySelector("textarea"));
const message = /** @type {HTMLElement} */ (document.getElementById("message"));
let stopped = false;

/** @param {string} text */
function stop(text) {
  if (stopped) return;
  stopped = true;
  const [, words, , button] = /** @type {HTMLElement[]} */ ([...message.children]);
  words.textContent = text;
  button.onclick = () => location.reload();
  button.hidden = message.hidden = false;
}

/** @param {unknown} cause */
function crash(cause) {
  console.error(cause);
  stop("farwave has stopped, perhaps for want of memory. Your work is kept: reload to go on.");
}

// Threads need two headers. Where the host sends none, the service worker adds them from the next
// load on. A frame of another site can have none, and runs on one thread.
async function isolate() {
  if (!navigator.serviceWorker) return;
  const registered = navigator.serviceWorker.register("service-worker.js");
  if (crossOriginIsolated || self !== top || sessionStorage.getItem("farwave:reloaded")) {
    sessionStorage.removeItem("farwave:reloaded");
    registered.catch(console.warn);
    return;
  }
  await registered;
  const patience = new Promise((resolve) => setTimeout(resolve, 30000));
  if (!await Promise.race([navigator.serviceWorker.ready, patience])) return;
  sessionStorage.setItem("farwave:reloaded", "1");
  location.reload();
  // If the reload is called off, one thread is better than none.
  await new Promise((resolve) => setTimeout(resolve, 3000));
}

export class Page {
  constructor() {
    this.canvas = canvas;
    this.clipboard = "";
    this.typing = false;
    this.frameIsDue = false;
    this.timer = 0;
    /** @type {Blob[]} */
    this.frames = [];
    /** @type {{context: AudioContext, source: AudioBufferSourceNode | null} | null} */
    this.sound = null;
    // Unlike a timer's, a channel's tasks come with no delay.
    this.turns = new MessageChannel();
  }

  /** @param {import("./farwave.js").Program} program */
  start(program) {
    this.program = program;
    this.fitCanvas();
    const app = this.app = new program.Application(location.href.split("#")[0], location.hash);
    listen(this, app, keyboard);
    this.turns.port1.onmessage = () => this.guard(() => {
      if (program.runOldestWork()) this.turns.port2.postMessage(null);
    });
    new ResizeObserver(() => this.wake()).observe(canvas);
    addEventListener("resize", () => this.wake());
    addEventListener("hashchange", () => location.hash.includes("=") && this.open(location.href));
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) app.stopPresenting();
      this.wake();
    });
    this.drawFrame();
    message.hidden = !stopped;
  }

  /** @param {() => void} action */
  guard(action) {
    try {
      if (!stopped) action();
    } catch (error) {
      crash(error);
    }
  }

  fitCanvas() {
    const box = canvas.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map(
      (side) => Math.max(1, Math.round(side * devicePixelRatio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
  }

  drawFrame() {
    this.frameIsDue = false;
    clearTimeout(this.timer);
    this.guard(() => {
      this.fitCanvas();
      const rest = this.app ? this.app.drawFrame() : Infinity;
      if (rest <= 0) this.wake();
      else if (rest < Infinity) this.timer = setTimeout(() => this.wake(), 1000 * rest);
      if (!crossOriginIsolated) this.turns.port2.postMessage(null);
    });
  }

  wake() {
    if (this.frameIsDue) return;
    this.frameIsDue = true;
    requestAnimationFrame(() => this.drawFrame());
  }

  /** @param {string} pathOrLink */
  open(pathOrLink) {
    if (this.app) this.app.open(pathOrLink);
    this.wake();
  }

  /** @param {string} text */
  complain(text) {
    if (this.app) this.app.complain(text);
    this.wake();
  }

  /** @param {Iterable<File>} files */
  async openFiles(files) {
    for (const file of [...files]) {
      try {
        if (this.program) this.open(await openFile(this.program.FS, file));
      } catch (error) {
        this.complain(`${file.name}: ${/** @type {Error} */ (error).message}`);
      }
    }
  }

  /** @param {string} accept */
  chooseFile(accept) {
    const chooser = Object.assign(document.createElement("input"), {type: "file", accept});
    chooser.onchange = () => this.openFiles(chooser.files || []);
    chooser.click();
  }

  /**
   * @param {string} cursor
   * @param {boolean} typing
   */
  showState(cursor, typing) {
    canvas.style.cursor = cursor;
    if (this.typing === typing) return;
    this.typing = typing;
    // A tablet shows its keys only for a box that gains the focus.
    keyboard.inputMode = typing ? "text" : "none";
    if (matchMedia("(pointer: coarse)").matches) keyboard.blur();
    keyboard.focus({preventScroll: true});
  }

  /** @param {boolean} full */
  setFullScreen(full) {
    if (full && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(console.warn);
    if (!full && document.fullscreenElement) document.exitFullscreen();
  }

  /** @param {string} text */
  copy(text) {
    this.clipboard = text;
    Promise.resolve().then(() => navigator.clipboard.writeText(text)).catch(
      () => prompt("The browser did not allow copying. Copy this instead:", text));
  }

  /** @param {Uint8Array} wav */
  async play(wav) {
    const sound = this.sound = this.sound || {context: new AudioContext(), source: null};
    const buffer = await sound.context.decodeAudioData(wav.buffer);
    if (sound.source) sound.source.stop();
    sound.source = new AudioBufferSourceNode(sound.context, {buffer});
    sound.source.connect(sound.context.destination);
    sound.source.start();
  }

  beginFilm() {
    this.frames = [];
    return "VideoEncoder" in self;
  }

  /** @param {Uint8Array} png */
  addFrame(png) {
    this.frames.push(new Blob([png]));
  }

  /**
   * @param {string} name
   * @param {number} rate
   */
  finishFilm(name, rate) {
    encodeFilm(this.frames.splice(0), rate).then(
      (film) => download(name, film),
      (error) => this.complain(`${name} could not be encoded: ${error.message}`));
  }
}

async function main() {
  const gl = canvas.getContext("webgl2", {alpha: false, antialias: false, depth: false});
  if (!gl || !gl.getExtension("EXT_color_buffer_float")) {
    return stop("farwave needs WebGL 2, which this browser does not offer. Switch on its graphics " +
                "acceleration, or try a current Chrome, Edge, Firefox or Safari.");
  }
  canvas.addEventListener("webglcontextlost", () => stop(
    "The browser has taken the graphics away from this page. Your work is kept: reload to go on."));
  await isolate().catch(console.warn);
  const page = new Page();
  /** @param {import("./farwave.js").Program} program */
  const trace = (program) => {
    if (location.search === "?trace") program.ENV.FARWAVE_TRACE = "/trace";
  };
  const program = await load({page, threads: crossOriginIsolated ? 2 : 0, preRun: [trace], onAbort: crash});
  await connectFiles(program.FS);
  Object.assign(self, {page});
  page.start(program);
}

main().catch((error) => {
  console.error(error);
  stop("farwave could not start. It needs a current browser, and a connection on the first visit.");
});
