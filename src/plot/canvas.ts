/** Red, green, blue and alpha for each pixel, by rows from the top, as in a browser's ImageData. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export type Color = readonly [number, number, number];

/** Three by five dots for each character of a number, a row to each octal digit. */
const GLYPHS: Record<string, number | undefined> = {
  0: 0o75557,
  1: 0o26227,
  2: 0o71747,
  3: 0o71717,
  4: 0o55711,
  5: 0o74717,
  6: 0o74757,
  7: 0o71122,
  8: 0o75757,
  9: 0o75717,
  '.': 0o00002,
  '-': 0o00700,
  '+': 0o02720,
  e: 0o02743,
};
const DOT = 3;
export const TEXT_HEIGHT = 5 * DOT;
export const INK: Color = [40, 40, 40];

export function textWidth(text: string): number {
  return 4 * DOT * text.length;
}

export class Canvas {
  readonly image: Image;

  constructor(width: number, height: number) {
    this.image = { width, height, data: new Uint8Array(4 * width * height).fill(255) };
  }

  fill(left: number, top: number, width: number, height: number, color: Color): void {
    const { image } = this;
    for (let y = Math.max(0, top); y < Math.min(image.height, top + height); y++) {
      for (let x = Math.max(0, left); x < Math.min(image.width, left + width); x++)
        image.data.set(color, 4 * (y * image.width + x));
    }
  }

  write(text: string, left: number, top: number): void {
    for (const [i, char] of [...text].entries()) {
      for (let dot = 0; dot < 15; dot++) {
        if (((GLYPHS[char] ?? 0) >> (14 - dot)) & 1)
          this.fill(left + DOT * (4 * i + (dot % 3)), top + DOT * Math.floor(dot / 3), DOT, DOT, INK);
      }
    }
  }
}
