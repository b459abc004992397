// From a format's text to a program that never changes, and so is parsed once and cached.
// Format control (13.4) then walks that program for each statement.
import { raise } from '../settings/limits.js';
import { settings } from '../settings/settings.js';
import { parseItem } from './parse-item.js';
import { formatError, Instruction, Op, type Program, UNLIMITED } from './program.js';
import { FormatScanner } from './scanner.js';

const CACHE_SIZE = 512;
/** Characters of all the cached formats. Each may become an instruction of over 100 bytes. */
const CACHED_LENGTH = 1 << 17;

function valuesTaken(instructions: readonly Instruction[], from: number): number {
  let total = 0;
  for (let i = from; i < instructions.length; i++) {
    const { op, repeat, partner } = instructions[i];
    if (op === Op.Data) total += repeat;
    if (op !== Op.Open) continue;
    const each = instructions[partner].values;
    total += repeat === UNLIMITED ? Number.POSITIVE_INFINITY : repeat * each;
    i = partner;
  }
  return total;
}

function noteGroupEnds(instructions: readonly Instruction[]): void {
  const ends = [instructions.length - 1];
  for (const instruction of instructions) {
    if (instruction.op === Op.Close) ends.pop();
    instruction.groupEnd = ends[ends.length - 1];
    if (instruction.op === Op.Open) ends.push(instruction.partner);
  }
}

class FormatParser {
  private readonly scanner: FormatScanner;
  private readonly instructions: Instruction[] = [];
  private reversion = 0;
  private widest = 0;
  /** Totals so far, with the repeats that take no value written out: nothing else bounds their time and their output. */
  private steps = 0;
  private columns = 0;
  private slashes = 0;

  constructor(private readonly source: string) {
    this.scanner = new FormatScanner(source);
  }

  /** What follows the last parenthesis has no effect (13.2.2). */
  parse(): Program {
    const { scanner, instructions, source } = this;
    const { formatLength } = settings.limits;
    if (source.length > formatLength) {
      const reason = `bad format: it is longer than ${formatLength} characters; ${raise('formatLength')}`;
      throw formatError(source, formatLength, formatLength + 1, reason);
    }
    if (!scanner.accept('(')) throw scanner.error("a format starts with '(', or is '*' for list-directed I/O");
    this.parseItems(0);
    const end = new Instruction(Op.End, scanner.taken - 1);
    end.values = valuesTaken(instructions, this.reversion);
    instructions.push(end);
    noteGroupEnds(instructions);
    const tabs = instructions.some(({ op }) => op === Op.TabTo || op === Op.TabLeft);
    return { source, instructions, reversion: this.reversion, tabs, widest: this.widest, settings };
  }

  /** Commas between items may be left out, as old compilers allowed. */
  private parseItems(depth: number): void {
    while (!this.scanner.accept(')')) {
      this.parseNext(depth);
      this.scanner.accept(',');
    }
  }

  private parseNext(depth: number): void {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.at;
    const sign = scanner.accept('-') ? -1 : scanner.accept('+') ? 1 : 0;
    const count = scanner.number();
    if (count !== undefined && scanner.accept('P')) {
      this.checkWidth(count, 'the scale factor is', start);
      this.add(Object.assign(new Instruction(Op.Mode, start), { change: { scale: (count * (sign || 1)) | 0 } }));
      return;
    }
    if (sign !== 0) throw scanner.error('only a scale factor has a sign, as in -1P', start);
    if (count === 0) throw scanner.error('a repeat count must be positive', start);
    if (count === undefined && scanner.accept('*(')) this.parseGroup(UNLIMITED, start, depth);
    else if (scanner.accept('(')) this.parseGroup(count ?? 1, start, depth);
    else this.addItem(parseItem(scanner, count, start));
  }

  private addItem(item: Instruction): void {
    const { op, w, d, e, repeat, text, start } = item;
    this.checkWidth(Math.max(w, d, e), op === Op.Data ? 'a width or a number of digits is' : 'the columns are', start);
    if (op !== Op.Data) this.columns += Math.max(w, text.length);
    if (op === Op.Slash) {
      this.slashes++;
      this.countSteps(repeat - 1, start);
    }
    this.add(item);
  }

  private parseGroup(repeat: number, start: number, depth: number): void {
    const { scanner, instructions } = this;
    const { formatNesting } = settings.limits;
    if (depth === formatNesting) {
      throw scanner.error(`groups are nested more than ${formatNesting} deep; ${raise('formatNesting')}`, start);
    }
    const { steps, columns, slashes } = this;
    const index = instructions.length;
    const open = Object.assign(new Instruction(Op.Open, start), { repeat });
    if (depth === 0) this.reversion = index;
    this.add(open);
    this.parseItems(depth + 1);
    const close = Object.assign(new Instruction(Op.Close, scanner.taken - 1), { repeat, partner: index });
    close.values = valuesTaken(instructions, index + 1);
    if (repeat === UNLIMITED && close.values === 0) {
      throw scanner.error('a group that repeats without limit needs a data edit descriptor', start);
    }
    close.endsRecord = this.slashes > slashes;
    open.partner = instructions.length;
    this.add(close);
    if (close.values > 0 || repeat === 1) return;
    this.countSteps((repeat - 1) * (this.steps - steps - 1), start);
    this.checkWidth(repeat * (this.columns - columns), 'the columns of this group come to', start);
    this.columns += (repeat - 1) * (this.columns - columns);
  }

  private checkWidth(width: number, what: string, start: number): void {
    const { fieldWidth } = settings.limits;
    if (width > fieldWidth) throw this.scanner.error(`${what} more than ${fieldWidth}; ${raise('fieldWidth')}`, start);
    this.widest = Math.max(this.widest, width);
  }

  private countSteps(count: number, start: number): void {
    const { formatLength } = settings.limits;
    this.steps += count;
    if (this.steps <= formatLength) return;
    const reason = `with the repeats that take no value written out, it has more than ${formatLength} items`;
    throw this.scanner.error(`${reason}; ${raise('formatLength')}`, start);
  }

  private add(instruction: Instruction): void {
    instruction.end = this.scanner.taken;
    this.instructions.push(instruction);
    this.countSteps(1, instruction.start);
  }
}

const cache = new Map<string, Program>();
let cachedLength = 0;

/** Whether a program that was kept is that of `source`, under the limits as they are now. */
export function isProgramOf(program: Program | undefined, source: string): boolean {
  return program !== undefined && program.source === source && program.settings === settings;
}

export function programOf(source: string): Program {
  const cached = cache.get(source);
  if (cached?.settings === settings) return cached;
  const program = new FormatParser(source).parse();
  if (cache.size === CACHE_SIZE || cachedLength + source.length > CACHED_LENGTH) {
    cache.clear();
    cachedLength = 0;
  }
  cache.set(source, program);
  cachedLength += source.length;
  return program;
}
