import { describe } from '../errors/arguments.js';
import { FortranIOError, located } from '../errors/errors.js';
import { listOfLength } from '../settings/limits.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import { endOf } from '../storage/slab.js';
import { checkPresent, readElements } from '../transfer/unformatted/stored-array.js';
import type { NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import { type Bookmark, isWritten, notWritten, readBookmark } from './bookmark.js';
import type { DataWriter } from './data-writer.js';
import { attributesByName, textOf } from './header/attributes.js';
import { CHAR } from './header/external-types.js';
import { type Box, type Header, ownSlab, shapeOf, storedBox, type Variable } from './header/header.js';
import { countRecords } from './header/read-header.js';
import { boxOf, checkWithin, placed } from './hyperslab.js';
import type {
  Hyperslab,
  NetCDFAttributes,
  NetCDFData,
  NetCDFDimensions,
  NetCDFFile,
  NetCDFFormat,
  NetCDFVariable,
} from './interfaces.js';
import { naming } from './values.js';
import { variableNamed } from './variables.js';

function described(variables: readonly Variable[], file: NetCDFFile): Record<string, NetCDFVariable> {
  // One getter for them all. With one each, no two would share a hidden class, which takes several times the memory.
  const shape = {
    enumerable: true,
    get(this: NetCDFVariable): number[] {
      return this.dimensions.map((name) => {
        const length = file.dimensions[name];
        return length === 'unlimited' ? file.records : length;
      });
    },
  };
  const entries = variables.map(({ name, type, dimensions, attributes, fillValue }) => {
    const start = {
      type: type.type,
      typeName: type.name,
      dimensions: Object.freeze(dimensions.map((each) => each.name)),
    };
    const rest = { attributes: attributesByName(attributes), fillValue };
    return [name, Object.freeze(Object.assign(Object.defineProperty(start, 'shape', shape), rest))];
  });
  return Object.fromEntries(entries);
}

/** What a dataset is connected to. Without a writer it only reads. */
export interface Connection {
  readonly name: string | undefined;
  readonly file: OpenFile;
  readonly header: Header;
  readonly writer: DataWriter | undefined;
  readonly onClose: (dataset: Dataset) => void;
}

export class Dataset implements NetCDFFile {
  readonly format: NetCDFFormat;
  readonly dimensions: NetCDFDimensions;
  readonly variables: Readonly<Record<string, NetCDFVariable>>;
  readonly attributes: NetCDFAttributes;
  readonly #connection: Connection;
  /** A reader's count, which stays put between syncs so that its variables agree. */
  #seen: number;
  /** What a reader last saw of a writer's progress. */
  #bookmark: Bookmark | undefined;
  #closed = false;

  constructor(connection: Connection) {
    const { header, file } = connection;
    this.#connection = connection;
    this.#seen = countRecords(file, header);
    this.#bookmark = connection.writer ? undefined : readBookmark(file, header);
    this.format = `cdf${header.version}`;
    this.dimensions = Object.freeze(
      Object.fromEntries(header.dimensions.map(({ name, length }) => [name, length || 'unlimited'] as const)),
    );
    this.variables = Object.freeze(described(header.variables, this));
    this.attributes = attributesByName(header.attributes);
  }

  get records(): number {
    return this.#connection.writer?.records ?? this.#seen;
  }

  get(name: string, hyperslab: Hyperslab = {}): NumericArray {
    return this.#onVariable(name, (variable) => this.#read(variable, hyperslab)[0]);
  }

  getStrings(name: string, hyperslab: Hyperslab = {}): string[] {
    return this.#onVariable(name, (variable) => {
      if (variable.type !== CHAR) {
        throw new FortranIOError('TYPE_MISMATCH', `'${name}' is ${variable.type.name}, not text; read it with get`);
      }
      const [bytes, { count }] = this.#read(variable, hyperslab);
      const width = count.at(-1) ?? 1;
      const length = sizeOfShape(count.slice(0, -1));
      return listOfLength(length, (i) => textOf(bytes.subarray(i * width, (i + 1) * width) as Uint8Array));
    });
  }

  put(name: string, data: NetCDFData, hyperslab: Hyperslab = {}): void {
    this.#onVariable(name, (variable) => {
      const writer = this.#writer();
      const [values, box] = placed(variable, data, hyperslab);
      writer.put(variable, box, values);
    });
  }

  append(record: Readonly<Record<string, NetCDFData>>): void {
    this.#whileOpen(({ header }) => {
      const writer = this.#writer();
      if (header.recordVariables.length === 0) {
        throw new FortranIOError(
          'OPTION_CONFLICT',
          'no variable has an unlimited dimension, so there are no records to append; use put',
        );
      }
      if (typeof record !== 'object' || record === null || Symbol.iterator in record) {
        throw new TypeError(`append takes an object of variables, as in { t: data }; got ${describe(record)}`);
      }
      // All are checked before any is written.
      const checked = new Map<Variable, NumericArray>();
      for (const name of Object.keys(record)) {
        this.#onVariable(name, (variable) => {
          if (!variable.isRecord) throw new RangeError('it has no unlimited dimension; write it with put');
          checked.set(variable, placed(variable, record[name], { count: shapeOf(variable, 1) })[0]);
        });
      }
      writer.append(checked);
    });
  }

  sync(): void {
    this.#whileOpen(({ writer, file, header }) => {
      if (writer) {
        writer.settle();
        file.sync();
      } else this.#seen = countRecords(file, header);
    });
  }

  close(): void {
    if (this.#closed) return;
    this.#whileOpen(({ writer, file, onClose }) => {
      this.#closed = true;
      onClose(this);
      try {
        writer?.settle();
      } finally {
        file.close();
      }
    });
  }

  contents(): Uint8Array {
    const { file, writer } = this.#connection;
    if (!(file instanceof MemoryFile)) throw new TypeError('contents() is for a file made or opened on a Uint8Array');
    writer?.settle();
    return file.contents();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #read(variable: Variable, hyperslab: Hyperslab): [NumericArray, Box] {
    const { file, header, writer } = this.#connection;
    let box = boxOf(variable, hyperslab, this.records);
    if (variable.isRecord && !writer && box.start[0] + box.count[0] > this.#seen) {
      this.sync();
      box = boxOf(variable, hyperslab, this.records);
    }
    checkWithin(variable, box, this.records);
    writer?.settleBox(variable, box);
    if (this.#bookmark) this.#checkWritten(variable, endOf(ownSlab(variable, box)));
    const array = storedBox(header, variable, box);
    checkPresent(file, array);
    return [readElements(file, array, 0, sizeOfShape(box.count)), box];
  }

  #checkWritten(variable: Variable, end: number): void {
    if (isWritten(this.#bookmark, variable, end)) return;
    this.#bookmark = readBookmark(this.#connection.file, this.#connection.header);
    if (!isWritten(this.#bookmark, variable, end)) throw notWritten(variable);
  }

  #writer(): DataWriter {
    const { writer } = this.#connection;
    if (writer) return writer;
    throw new FortranIOError('BAD_ACTION', "the file is open for reading; open it with action: 'readwrite'");
  }

  #onVariable<Result>(name: string, action: (variable: Variable) => Result): Result {
    return this.#whileOpen(({ header }) => {
      const variable = variableNamed(header, name);
      return naming(`variable '${name}'`, () => action(variable));
    });
  }

  #whileOpen<Result>(action: (connection: Connection) => Result): Result {
    try {
      if (this.#closed) throw new FortranIOError('UNIT_CLOSED', 'the file is closed');
      return action(this.#connection);
    } catch (error) {
      throw located(error, { file: this.#connection.name });
    }
  }
}
