// Turns the page's events into the program's, which are a mouse's and a keyboard's.

/** @type {Record<string, number>} GLFW's numbers. */
const KEYS = {
  "Escape": 256, "Enter": 257, "Tab": 258, "Backspace": 259, "Delete": 261, "ArrowRight": 262,
  "ArrowLeft": 263, "ArrowDown": 264, "ArrowUp": 265, "Home": 268, "End": 269, "F1": 290, "F2": 291,
  "F11": 300, "Shift": 340, "Control": 341, "Alt": 342, "Meta": 341,
};
const CONTROL = 2;
const [LEFT, RIGHT, MIDDLE] = [0, 1, 2];
// With Ctrl, these stay the browser's: reloading, the address bar, and the size of the page.
const BROWSER_KEYS = "RL+-=0";
// As in app/panels/wave_view.cpp.
const ZOOM_PER_NOTCH = 1.2;
// A finger presses once it has moved this far, or is lifted. Until then a second may make a pinch.
const SLACK_PIXELS = 8;

/** @typedef {import("./farwave.js").Application} Application */
/** @typedef {import("./page.js").Page} Page */
/** @typedef {{x: number, y: number}} Place */

/**
 * On a layout with no Latin letters, a key stands for the letter that has its place on a US keyboard.
 * @param {KeyboardEvent} event
 */
function codeOf(event) {
  if (/^[ -`a-z]$/.test(event.key)) return event.key.toUpperCase().charCodeAt(0);
  return KEYS[event.key] || (/^Key.$/.test(event.code) ? event.code.charCodeAt(3) : 0);
}

/**
 * @param {Page} page
 * @param {Application} app
 * @param {HTMLTextAreaElement} keyboard
 */
function listenToKeys(page, app, keyboard) {
  /** @param {KeyboardEvent} event */
  const modifiersOf = (event) => event.getModifierState("AltGraph") ? 0 :
    Number(event.shiftKey) + CONTROL * Number(event.ctrlKey || event.metaKey) + 4 * Number(event.altKey);
  // A Mac sends no release while its Command key is down, so each press is released at once.
  /**
   * @param {number} code
   * @param {number} modifiers
   */
  const strike = (code, modifiers) => [1, 0].forEach((action) => app.key(code, action, modifiers));
  addEventListener("keydown", (event) => {
    const [code, modifiers] = [codeOf(event), modifiersOf(event)];
    const chord = modifiers & CONTROL ? String.fromCharCode(code) : "";
    if (!code || event.isComposing || chord === "V" || (chord && BROWSER_KEYS.includes(chord))) return;
    if (code >= KEYS.Shift) app.key(code, 1, modifiers);
    else strike(code, modifiers);
    if (chord || code >= KEYS.Escape) event.preventDefault();
  });
  addEventListener("keyup", (event) => codeOf(event) >= KEYS.Shift && app.key(codeOf(event), 0, modifiersOf(event)));
  addEventListener("blur", () => [KEYS.Shift, KEYS.Control, KEYS.Alt].forEach((code) => app.key(code, 0, 0)));
  const takeText = () => {
    app.type(keyboard.value);
    keyboard.value = "";
  };
  keyboard.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || takeText());
  keyboard.addEventListener("compositionend", takeText);
  addEventListener("paste", (event) => {
    const data = /** @type {ClipboardEvent} */ (event).clipboardData;
    event.preventDefault();
    if (!data || data.files.length > 0) return page.openFiles(data ? data.files : []);
    page.clipboard = data.getData("text/plain");
    strike("V".charCodeAt(0), CONTROL);
    return app.key(KEYS.Control, 0, 0);
  });
}

/**
 * One finger is the mouse. Two are its middle button, which pans, and its wheel, which zooms.
 * @param {Application} app
 * @param {(place: Place) => void} moveTo
 * @returns {(event: PointerEvent) => void}
 */
function touchReader(app, moveTo) {
  /** @type {Map<number, Place>} */
  const fingers = new Map();
  /** @type {"waiting" | "pressed" | "pinching" | "over"} */
  let state = "over";
  let start = {x: 0, y: 0};
  let span = 1;
  return (event) => {
    const place = {x: event.clientX, y: event.clientY};
    if (event.type === "pointerup" || event.type === "pointercancel") {
      fingers.delete(event.pointerId);
      if (state === "waiting" && event.type === "pointerup") app.setButton(LEFT, true);
      if (state !== "over") app.setButton(state === "pinching" ? MIDDLE : LEFT, false);
      state = "over";
      return;
    }
    fingers.set(event.pointerId, place);
    const [first, second] = [...fingers.values()];
    if (event.type === "pointerdown" && !second) {
      [state, start] = ["waiting", place];
      moveTo(place);
    } else if (second && (state === "waiting" || state === "pinching")) {
      const now = Math.max(1, Math.hypot(first.x - second.x, first.y - second.y));
      moveTo({x: (first.x + second.x) / 2, y: (first.y + second.y) / 2});
      if (state === "waiting") app.setButton(MIDDLE, true);
      else app.scroll(Math.log(now / span) / Math.log(ZOOM_PER_NOTCH));
      [state, span] = ["pinching", now];
    } else if (state === "pressed" || (state === "waiting" && Math.hypot(first.x - start.x, first.y - start.y) > SLACK_PIXELS)) {
      if (state === "waiting") app.setButton(LEFT, true);
      state = "pressed";
      moveTo(first);
    }
  };
}

/**
 * @param {Page} page
 * @param {Application} app
 * @param {HTMLTextAreaElement} keyboard
 */
function listenToPointers(page, app, keyboard) {
  const {canvas} = page;
  /** @param {Place} place */
  const moveTo = (place) => app.moveMouse(place.x * devicePixelRatio, place.y * devicePixelRatio);
  const touch = touchReader(app, moveTo);
  let held = 0;
  /** @param {PointerEvent} event */
  const point = (event) => {
    if (event.type === "pointerdown") {
      canvas.setPointerCapture(event.pointerId);
      keyboard.focus({preventScroll: true});
    }
    if (event.pointerType === "touch") return touch(event);
    moveTo({x: event.clientX, y: event.clientY});
    for (const button of [LEFT, RIGHT, MIDDLE]) {
      if ((held ^ event.buttons) >> button & 1) app.setButton(button, Boolean(event.buttons >> button & 1));
    }
    held = event.buttons;
  };
  canvas.onpointerdown = canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = point;
  canvas.onpointerleave = (event) => event.pointerType === "touch" || app.leave();
  // These would take the focus from the keyboard's box, or open the browser's own menu.
  canvas.onmousedown = canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small steps with Ctrl.
    const perNotch = event.deltaMode ? 3 : event.ctrlKey ? 20 : 100;
    app.scroll(-event.deltaY / perNotch);
  }, {passive: false});
}

/**
 * @param {Page} page
 * @param {Application} app
 * @param {HTMLTextAreaElement} keyboard
 */
export function listen(page, app, keyboard) {
  listenToKeys(page, app, keyboard);
  listenToPointers(page, app, keyboard);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const data = event.dataTransfer;
    if (data && data.files.length > 0) page.openFiles(data.files);
    else if (data && data.getData("URL")) page.open(data.getData("URL"));
  });
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerout", "wheel",
                      "keydown", "keyup", "input", "compositionend", "paste", "blur"]) {
    addEventListener(type, () => page.wake());
  }
  if (self === top) keyboard.focus();
}
