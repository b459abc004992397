// Sequential unformatted files as a whole: walking, folding, copying and salvaging their records.
// layout.ts says what a record holds, and selection.ts which records are meant.

import { FortranIOError, located } from '../../errors/errors.js';
import { diagnoseLayout } from '../../records/marked/diagnose.js';
import type { MarkedFraming } from '../../records/marked/marked-framing.js';
import type { MarkerLayout } from '../../records/marked/markers.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ArrayOf } from '../../types/items.js';
import type { Kind, Values } from '../../types/kinds.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import type { ConnectedUnit } from '../../unit/unit.js';
import type { LayoutOptions } from '../options.js';
import type { Selection } from './selection.js';

const PIECE_BYTES = 1 << 20;

/** A sequential unformatted file, gone through once, a bounded piece at a time. */
export class RecordFile {
  readonly unit: ConnectedUnit;
  readonly framing: MarkedFraming;
  readonly layout: MarkerLayout;

  constructor(
    private readonly file: OpenFile,
    { convert, recordMarker }: LayoutOptions,
  ) {
    this.unit = privateUnit(file, checkedSpecifiers({ form: 'unformatted', convert, recordMarker }));
    this.framing = this.unit.position.framing as MarkedFraming;
    this.layout = this.framing.layout;
  }

  /** The record in hand, from 1. */
  get number(): number {
    return this.framing.counter.passed + 1;
  }

  /** Throws if not even the first record reads. */
  checkLayout(): void {
    const diagnosis = diagnoseLayout(this.file, this.layout);
    if (diagnosis) throw new FortranIOError('UNKNOWN_LAYOUT', diagnosis);
  }

  /** Enters each chosen record in turn, and yields its length. The caller reads as much of it as it likes. */
  *enter(selection?: Selection): Generator<number> {
    const { reader, counter } = this.framing;
    const last = selection?.last ?? Number.POSITIVE_INFINITY;
    try {
      while (this.number <= last && reader.tryBegin()) {
        if (!selection || selection.has(this.number)) yield reader.remaining() as number;
        reader.finish();
      }
    } catch (error) {
      throw this.unit.named(located(error, { record: this.number }));
    }
    if (selection && counter.passed < selection.named) {
      throw new FortranIOError('END_OF_FILE', `there is no record ${selection.named}: the file has ${counter.passed}`);
    }
  }

  /** Runs something that concerns the record in hand. */
  within<T>(task: () => T): T {
    const record = this.number;
    try {
      return task();
    } catch (error) {
      throw located(error, { record });
    }
  }

  *pieces(kind: Kind, count: number): Generator<Values> {
    const step = Math.ceil(PIECE_BYTES / Math.max(kind.size, 16));
    for (let done = 0; done < count; done += step) {
      yield this.unit.read({ advance: 'no' }, new ArrayOf(kind, Math.min(step, count - done)))[0] as Values;
    }
  }

  bytes(length: number): Uint8Array {
    return this.unit.read({ advance: 'no' }, new Uint8Array(length))[0] as Uint8Array;
  }
}
