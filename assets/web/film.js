// Makes a WebM film with the browser's encoder. The container is Matroska (RFC 9559).
const CODECS = [["vp09.00.50.08", "V_VP9"], ["vp8", "V_VP8"]];
const BITS_PER_PIXEL = 0.3;
const KEY_FRAME_SECONDS = 2;

/**
 * Big-endian, in so many bytes.
 * @param {number} value
 * @param {number} count
 */
const bytesOf = (value, count) =>
  Uint8Array.from({length: count}, (_, i) => Math.floor(value / 256 ** (count - 1 - i)) % 256);

/**
 * @param {number} id
 * @param {...(number | BlobPart)} parts
 */
function element(id, ...parts) {
  const body = new Blob(parts.map((part) => typeof part === "number" ? bytesOf(part, 6) : part));
  return new Blob([bytesOf(id, Math.ceil(Math.log2(id) / 8)), bytesOf(1, 1), bytesOf(body.size, 7), body]);
}

/**
 * A cluster of one frame, whose time is in milliseconds.
 * @param {EncodedVideoChunk} chunk
 */
function clusterOf(chunk) {
  const block = new Uint8Array(4 + chunk.byteLength);
  block.set([0x81, 0, 0, chunk.type === "key" ? 0x80 : 0]);
  chunk.copyTo(block.subarray(4));
  return element(0x1F43B675, element(0xE7, Math.round(chunk.timestamp / 1000)), element(0xA3, block));
}

/**
 * @param {Blob[]} frames PNG files
 * @param {number} framerate
 */
export async function encodeFilm(frames, framerate) {
  const {width, height} = await createImageBitmap(frames[0]);
  const settings = {width, height, framerate, bitrate: Math.ceil(BITS_PER_PIXEL * width * height * framerate)};
  const answers = await Promise.all(CODECS.map(([codec]) => VideoEncoder.isConfigSupported({codec, ...settings})));
  const chosen = CODECS.find((_, i) => answers[i].supported);
  if (!chosen) throw new Error("the browser has no encoder for this size");

  /** @type {Blob[]} */
  const clusters = [];
  const encoder = new VideoEncoder({output: (chunk) => clusters.push(clusterOf(chunk)), error: console.error});
  encoder.configure({codec: chosen[0], ...settings});
  for (const [index, png] of frames.entries()) {
    const image = await createImageBitmap(png);
    const frame = new VideoFrame(image, {timestamp: 1e6 * index / framerate});
    encoder.encode(frame, {keyFrame: index % Math.ceil(KEY_FRAME_SECONDS * framerate) === 0});
    frame.close();
    image.close();
    while (encoder.encodeQueueSize > 4) await new Promise((resolve) => setTimeout(resolve, 5));
  }
  await encoder.flush();
  encoder.close();

  const duration = new DataView(new ArrayBuffer(8));
  duration.setFloat64(0, 1000 * frames.length / framerate);
  const header = element(0x1A45DFA3, element(0x4282, "webm"), element(0x4287, 2), element(0x4285, 2));
  const info = element(0x1549A966, element(0x2AD7B1, 1e6), element(0x4489, duration),
                       element(0x4D80, "farwave"), element(0x5741, "farwave"));
  const track = element(0xAE, element(0xD7, 1), element(0x73C5, 1), element(0x83, 1), element(0x86, chosen[1]),
                        element(0x23E383, Math.round(1e9 / framerate)),
                        element(0xE0, element(0xB0, width), element(0xBA, height)));
  return new Blob([header, element(0x18538067, info, element(0x1654AE6B, track), new Blob(clusters))],
                  {type: "video/webm"});
}
