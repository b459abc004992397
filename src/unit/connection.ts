import { FixedFraming } from '../records/fixed-framing.js';
import type { Framing } from '../records/framing.js';
import { detectLayout } from '../records/marked/detect.js';
import { diagnoseLayout } from '../records/marked/diagnose.js';
import { MarkedFraming } from '../records/marked/marked-framing.js';
import type { MarkerLayout } from '../records/marked/markers.js';
import { StreamFraming } from '../records/stream-framing.js';
import { TextFraming } from '../records/text/text-framing.js';
import { meansLittleEndian } from '../settings/byte-order.js';
import { BufferedFile } from '../storage/buffers/buffered-file.js';
import { Rollback } from '../storage/buffers/rollback.js';
import type { Action, Opened } from '../storage/file-system.js';
import { host } from '../storage/host.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import { SavedText } from '../storage/saved-text.js';
import { byteOrderFromEnvironment } from './environment.js';
import type { Access, Form, Specifiers } from './options.js';

/** The names that a connection goes by. */
export interface Identity {
  readonly unit: number;
  /** As the caller spelled it. */
  readonly name: string | undefined;
  /** The same, if it was opened by a path. */
  readonly path: string | undefined;
}

/** What OPEN fixes for as long as a unit stays connected (12.5.4). */
export class Connection {
  readonly file: OpenFile;
  readonly action: Action;
  readonly created: boolean;
  readonly remove: Opened['remove'];
  readonly fileIdentity: Opened['identity'];
  readonly form: Form;
  readonly access: Access;
  readonly recl: number | undefined;
  readonly layout: MarkerLayout;
  /** Whether someone may be waiting for each statement's output, or the process is ending. */
  flushesEachStatement: boolean;

  constructor(
    readonly identity: Identity,
    { file, action, created, remove, identity: fileIdentity }: Opened,
    readonly specifiers: Specifiers,
  ) {
    this.file = file;
    this.action = action;
    this.created = created;
    this.remove = remove;
    this.fileIdentity = fileIdentity;
    this.form = specifiers.form;
    this.access = specifiers.access;
    this.recl = specifiers.recl;
    this.flushesEachStatement = !file.seekable || file instanceof MemoryFile || specifiers.shared || host.isExiting();
    const { recordMarker: size, littleEndian } = specifiers;
    this.layout =
      this.hasMarkers && !created
        ? detectLayout(file, { size, littleEndian })
        : { size: size ?? 4, littleEndian: littleEndian ?? meansLittleEndian() };
  }

  get hasMarkers(): boolean {
    return this.form === 'unformatted' && this.access === 'sequential';
  }

  /** What to add to an error about record markers. */
  explainMarkers(): string {
    const usual = 'the file is damaged here, or was cut short; `fortran-io repair` saves its whole records';
    if (!this.file.seekable)
      return `; the data is damaged, or its convert or recordMarker differs, which a pipe does not let one detect`;
    const { unit } = this.identity;
    const isOverridden = unit !== -1 && byteOrderFromEnvironment(unit) !== undefined;
    return `; ${diagnoseLayout(this.file, this.layout, isOverridden) ?? usual}`;
  }

  /** A new position at the start of the file. */
  newFraming(): Framing {
    const { access, recl } = this;
    // The end of a shared file may be another process's.
    const rollsBack = access !== 'sequential' && this.file.seekable && !this.specifiers.shared;
    const rollback = rollsBack ? new Rollback(this.file, this.form === 'formatted') : undefined;
    // Under Latin-1 every byte is a character, even one that looks like a mark.
    const isSaved = this.form === 'formatted' && access === 'sequential' && this.specifiers.encoding !== 'latin1';
    // Direct reads fetch just their record, so that they see what others have written, as a mapping does.
    const file = new BufferedFile(isSaved ? new SavedText(this.file) : this.file, {
      truncates: access === 'sequential',
      readsAhead: access !== 'direct',
      rollback,
    });
    if (this.form === 'formatted') return new TextFraming(file, recl, access === 'direct');
    if (access === 'sequential') return new MarkedFraming(file, this.layout, this.specifiers.maxSubrecord, recl);
    return access === 'direct' ? new FixedFraming(file, recl as number) : new StreamFraming(file);
  }
}
