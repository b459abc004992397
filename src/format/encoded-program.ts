import { caretExcerpt, located } from '../errors/errors.js';
import { decodeText, type Encoding, encoderOf } from '../text/encoding.js';
import { Instruction, Op, type Program } from './program.js';

const inLatin1 = new WeakMap<Program, Program>();

function withLatin1Text(literal: Instruction, source: string): Instruction {
  const { op, start, end, text } = literal;
  try {
    return Object.assign(new Instruction(op, start), literal, {
      text: encoderOf('latin1')(decodeText(text, 0, text.length)),
    });
  } catch (error) {
    throw located(error, { excerpt: caretExcerpt(source, start, end) });
  }
}

/** A program with its strings in a unit's encoding. As it is parsed, they are in UTF-8. */
export function encodedProgram(program: Program, encoding: Encoding): Program {
  if (encoding !== 'latin1') return program;
  let encoded = inLatin1.get(program);
  if (!encoded) {
    const instructions = program.instructions.map((each) =>
      each.op === Op.Literal ? withLatin1Text(each, program.source) : each,
    );
    encoded = { ...program, instructions };
    inLatin1.set(program, encoded);
  }
  return encoded;
}
