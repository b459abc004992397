import { WriteBuffer } from '../../storage/buffers/write-buffer.js';
import type { OpenFile } from '../../storage/open-file.js';
import { encodeText } from '../../text/encoding.js';
import type { Kind, Values } from '../../types/kinds.js';
import { asCsv, asJson, asText, elementsOf } from '../spelling.js';

export type TableStyle = 'text' | 'json' | 'csv';

const STYLES = {
  text: { spell: asText, separator: ' ' },
  json: { spell: asJson, separator: ',' },
  csv: { spell: asCsv, separator: ',' },
};

/** Rows of values, written as they come. In JSON the table is an array of rows, and an array item is nested. */
export class Table {
  private readonly buffer: WriteBuffer;
  private pending = '';
  private rows = 0;
  private inRow = false;
  private isFirst = true;

  constructor(
    file: OpenFile,
    private readonly style: TableStyle,
  ) {
    this.buffer = new WriteBuffer(file);
  }

  value(kind: Kind, value: unknown): void {
    this.separate();
    this.put(STYLES[this.style].spell(kind, value));
  }

  array(kind: Kind, pieces: Iterable<Values>): void {
    if (this.style === 'json') {
      this.separate();
      this.put('[');
      this.isFirst = true;
    }
    for (const piece of pieces) for (const value of elementsOf(kind, piece)) this.value(kind, value);
    if (this.style !== 'json') return;
    this.put(']');
    this.isFirst = false;
  }

  endRow(): void {
    this.startRow();
    this.put(this.style === 'json' ? ']' : '\n');
    this.inRow = false;
    this.rows++;
  }

  end(): void {
    if (this.style === 'json') this.put(this.rows > 0 ? '\n]\n' : '[]\n');
    this.flush();
  }

  flush(): void {
    this.buffer.append(encodeText(this.pending));
    this.pending = '';
    this.buffer.flush();
  }

  private startRow(): void {
    if (this.inRow) return;
    if (this.style === 'json') this.put(this.rows > 0 ? ',\n[' : '[\n[');
    this.inRow = this.isFirst = true;
  }

  private separate(): void {
    this.startRow();
    if (!this.isFirst) this.put(STYLES[this.style].separator);
    this.isFirst = false;
  }

  private put(text: string): void {
    this.pending += text;
    if (this.pending.length > 1 << 16) this.flush();
  }
}
