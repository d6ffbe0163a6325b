// What the compiled program, farwave.js, offers the page: see src/app/browser/main.cpp.

export interface Application {
  /** Returns the seconds that the next frame can wait. */
  drawFrame(): number;
  moveMouse(x: number, y: number): void;
  leave(): void;
  setButton(button: number, down: boolean): void;
  scroll(notches: number): void;
  /** In GLFW's numbers. */
  key(code: number, action: number, modifiers: number): void;
  type(text: string): void;
  open(pathOrLink: string): void;
  complain(text: string): void;
  stopPresenting(): void;
}

export interface Files {
  chdir(path: string): void;
  mkdirTree(path: string): void;
  readFile(path: string): Uint8Array;
  writeFile(path: string, data: string | Uint8Array): void;
  rename(from: string, to: string): void;
  unlink(path: string): void;
  ErrnoError: new (errno: number) => Error;
}

export interface Program {
  Application: new (site: string, link: string) => Application;
  runOldestWork(): boolean;
  FS: Files;
  ENV: Record<string, string>;
}

export default function load(options: object): Promise<Program>;

// WebCodecs, which this TypeScript does not know yet.
declare global {
  interface EncodedVideoChunk {
    type: string;
    timestamp: number;
    byteLength: number;
    copyTo(bytes: Uint8Array): void;
  }
  class VideoFrame {
    constructor(image: ImageBitmap, options: {timestamp: number});
    close(): void;
  }
  class VideoEncoder {
    static isConfigSupported(configuration: object): Promise<{supported: boolean}>;
    constructor(callbacks: {output: (chunk: EncodedVideoChunk) => void, error: (error: Error) => void});
    encodeQueueSize: number;
    state: string;
    configure(configuration: object): void;
    encode(frame: VideoFrame, options: {keyFrame: boolean}): void;
    flush(): Promise<void>;
    close(): void;
  }
}
