import { parseItem } from './parse-item.js';
import { Instruction, Op, type Program, UNLIMITED } from './program.js';
import { FormatScanner } from './scanner.js';

const MAX_NESTING = 256;
const CACHE_SIZE = 512;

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

class FormatParser {
  private readonly scanner: FormatScanner;
  private readonly instructions: Instruction[] = [];
  private reversion = 0;

  constructor(private readonly source: string) {
    this.scanner = new FormatScanner(source);
  }

  /** What follows the last parenthesis has no effect (13.2.2). */
  parse(): Program {
    const { scanner, instructions, source } = this;
    if (!scanner.accept('(')) throw scanner.error("a format starts with '(', or is '*' for list-directed I/O");
    this.parseItems(0);
    const end = new Instruction(Op.End, scanner.taken - 1);
    end.values = valuesTaken(instructions, this.reversion);
    instructions.push(end);
    const tabs = instructions.some(({ op }) => op === Op.TabTo || op === Op.TabLeft);
    return { source, instructions, reversion: this.reversion, tabs };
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
      this.add(Object.assign(new Instruction(Op.Mode, start), { change: { scale: (count * (sign || 1)) | 0 } }));
      return;
    }
    if (sign !== 0) throw scanner.error('only a scale factor has a sign, as in -1P', start);
    if (count === 0) throw scanner.error('a repeat count must be positive', start);
    if (count === undefined && scanner.accept('*(')) this.parseGroup(UNLIMITED, start, depth);
    else if (scanner.accept('(')) this.parseGroup(count ?? 1, start, depth);
    else this.add(parseItem(scanner, count, start));
  }

  private parseGroup(repeat: number, start: number, depth: number): void {
    const { scanner, instructions } = this;
    if (depth === MAX_NESTING) throw scanner.error(`groups can be nested at most ${MAX_NESTING} deep`, start);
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
    open.partner = instructions.length;
    this.add(close);
  }

  private add(instruction: Instruction): void {
    instruction.end = this.scanner.taken;
    this.instructions.push(instruction);
  }
}

const cache = new Map<string, Program>();

export function programOf(source: string): Program {
  let program = cache.get(source);
  if (!program) {
    program = new FormatParser(source).parse();
    if (cache.size === CACHE_SIZE) cache.clear();
    cache.set(source, program);
  }
  return program;
}
