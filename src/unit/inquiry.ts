import { MODE_NAMES } from '../edit/modes.js';
import { convertOf } from '../records/marked/diagnose.js';
import type { Connection } from './connection.js';
import type { UnitInquiry } from './interfaces.js';
import { reclUnit } from './options.js';
import type { Position } from './position.js';
import { FormattedForm, type StatementForm } from './statements/forms.js';
import type { WriteStatement } from './statements/write-statement.js';

interface Parts {
  readonly connection: Connection;
  readonly position: Position;
  readonly form: StatementForm;
  readonly writing: WriteStatement;
}

function placeOf({ file, afterEndfile, sought }: Position, size: number | undefined): UnitInquiry['position'] {
  if (size === 0) return afterEndfile ? 'append' : sought;
  return file.position === 0 ? 'rewind' : file.position === size ? 'append' : 'asis';
}

/** INQUIRE by unit (12.10.2). */
export function inquireUnit({ connection, position, form, writing }: Parts, opened: boolean): UnitInquiry {
  const { identity, access, action, layout } = connection;
  const { dialect } = connection.specifiers;
  const { counter } = position.framing;
  const size = opened && connection.file.seekable ? position.file.size() : undefined;
  const offset = position.file.position;
  const formatted = form instanceof FormattedForm;
  return {
    exist: true,
    opened,
    name: identity.name,
    size,
    read: action !== 'write',
    write: action !== 'read',
    unit: identity.unit,
    access,
    form: connection.form,
    action,
    recl: connection.recl && connection.recl / reclUnit(connection.form, dialect),
    dialect,
    shared: connection.specifiers.shared,
    nextrec: counter.passed + 1 || undefined,
    pos: access === 'stream' ? offset + 1 : undefined,
    position: access === 'direct' ? undefined : placeOf(position, size),
    ...Object.fromEntries(MODE_NAMES.map((name) => [name, formatted ? form.modes[name] : undefined])),
    encoding: formatted ? connection.specifiers.encoding : undefined,
    convert: formatted ? undefined : convertOf(layout),
    recordMarker: connection.hasMarkers ? layout.size : undefined,
    lastSize: formatted ? form.size : undefined,
    recordsWritten: counter.written,
    bytesWritten: writing.bytesWritten,
  };
}
