// The program writes a file under another name and then renames it, so a rename is where a finished
// file leaves for the browser: from /downloads as a download, and from /kept to local storage.
const KEPT = "/kept/";
const KEY = "farwave:";
const NO_SPACE = 51;
const MOST_BYTES = 64 * 2 ** 20;
// Of a drawing's longer side, as the desktop program traces it.
const DRAWING_PIXELS = 2048;

/** @param {string} path */
const folderOf = (path) => path.slice(0, path.lastIndexOf("/"));

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * A tab holds a lock on the folder of its unsaved work, so that no other tab offers it.
 * @param {import("./farwave.js").Files} files
 */
async function restore(files) {
  const locks = navigator.locks ? (await navigator.locks.query()).held || [] : [];
  for (const [key, text] of Object.entries(localStorage)) {
    const path = key.slice(KEY.length);
    if (!key.startsWith(KEY + KEPT) || locks.some((lock) => lock.name === folderOf(path))) continue;
    files.mkdirTree(folderOf(path));
    files.writeFile(path, text);
  }
}

/** @param {import("./farwave.js").Files} files */
export async function connectFiles(files) {
  files.mkdirTree("/downloads");
  files.chdir("/downloads");
  // A frame may be denied all storage.
  await restore(files).catch(console.warn);
  const {rename, unlink} = files;
  /** @type {Set<string>} */
  const locked = new Set();
  files.rename = (from, to) => {
    rename(from, to);
    if (!to.startsWith(KEPT)) {
      download(to.slice(folderOf(to).length + 1), new Blob([files.readFile(to)]));
      return unlink(to);
    }
    try {
      localStorage.setItem(KEY + to, new TextDecoder().decode(files.readFile(to)));
    } catch (full) {
      throw new files.ErrnoError(NO_SPACE);
    }
    if (to.includes("/recovery/") && navigator.locks && !locked.has(folderOf(to))) {
      locked.add(folderOf(to));
      navigator.locks.request(folderOf(to), () => new Promise(() => {}));
    }
  };
  files.unlink = (path) => {
    unlink(path);
    try {
      localStorage.removeItem(KEY + path);
    } catch (denied) {
      // Then nothing was kept either.
    }
  };
}

/**
 * The browser draws an SVG, and its paint becomes the dark of a PNG. As on the desktop, white is
 * paper unless nothing else is drawn.
 * @param {File} file
 * @returns {Promise<Blob>}
 */
async function pngOfDrawing(file) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([file], {type: "image/svg+xml"}));
  await image.decode().catch(() => Promise.reject(new Error("is not a sound SVG drawing")))
    .finally(() => URL.revokeObjectURL(image.src));
  const zoom = DRAWING_PIXELS / Math.max(image.width, image.height);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * zoom));
  const sheet = Object.assign(document.createElement("canvas"), {width: width + 64, height: height + 64});
  const pen = /** @type {CanvasRenderingContext2D} */ (sheet.getContext("2d"));
  pen.drawImage(image, 32, 32, width, height);
  const picture = pen.getImageData(0, 0, sheet.width, sheet.height);
  const {data} = picture;
  const paint = new Uint8ClampedArray(data.length / 4).map(
    (_, i) => 4 * data[4 * i + 3] * (1 - Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]) / 255));
  const painted = paint.some((ink) => ink > 127);
  paint.forEach((ink, i) => {
    data.fill(0, 4 * i, 4 * i + 3);
    if (painted) data[4 * i + 3] = ink;
  });
  pen.putImageData(picture, 0, 0);
  return new Promise((resolve) => sheet.toBlob((png) => resolve(png || file)));
}

/**
 * Returns the path at which the program can read the file.
 * @param {import("./farwave.js").Files} files
 * @param {File} file
 */
export async function openFile(files, file) {
  if (file.size > MOST_BYTES) throw new Error("is larger than the limit of 64 MB");
  const content = /\.svg$/i.test(file.name) ? await pngOfDrawing(file) : file;
  files.writeFile(file.name, new Uint8Array(await content.arrayBuffer()));
  return file.name;
}
