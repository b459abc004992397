// A statement as a user of the package would write it. Source is generated, since interpreting the description
// would add its own cost to every statement.
import { itemsOf, variablesOf } from './statement.js';

/** The repeat's share of an array or column. */
function part({ name, TypedArray, parts, length, count }) {
  if (count === length) return name;
  return TypedArray ? `${name}.subarray(${parts * length} * i, ${parts * length} * (i + 1))` : `${name}[i]`;
}

const rowsText = (variables, column, length) =>
  `rows({ ${variables.map((variable) => `${variable.name}: ${column(variable)}`).join(', ')} }, ${length})`;

function written({ shape, variables, length, side }, fmt) {
  const [{ name, js, parts, type, TypedArray }] = variables;
  const tagged = (variable) => (variable.parts === 2 ? `${variable.js}(${part(variable)})` : part(variable));
  if (shape === 'rows') return rowsText(variables, tagged, length);
  if (shape === 'array') return tagged(variables[0]);
  if (shape === 'transposed') return `{ data: ${name}, shape: [${side}, ${side}], stride: [${side}, 1] }`;
  if (parts === 2) return `${js}({ re: ${name}[2 * i], im: ${name}[2 * i + 1] })`;
  // A number goes bare unless its kind could show in the output.
  const needsTag = TypedArray && type !== 'int64' && (!fmt || /^\*|[GBOZ]\d/.test(fmt));
  return needsTag ? `${js}(${name}[i])` : `${name}[i]`;
}

function keepArray({ name, TypedArray, parts, length, count }, value) {
  if (count === length) return `${name} = ${value};`;
  return TypedArray ? `${name}.set(${value}, ${parts * length} * i);` : `${name}[i] = ${value};`;
}

/** An item's target, and the lines that keep its result, `value`. */
function read({ shape, variables, length }, value) {
  const [variable] = variables;
  const { name, js, parts, TypedArray } = variable;
  if (shape === 'rows') {
    const keep = variables.map((column) => keepArray(column, `${value}.${column.name}`));
    return [rowsText(variables, (column) => column.js, length), ...keep];
  }
  if (shape === 'array') {
    return TypedArray && parts === 1 ? [part(variable)] : [`${js}.array(${length})`, keepArray(variable, value)];
  }
  if (parts === 2) return [js, `${name}[2 * i] = ${value}.re;`, `${name}[2 * i + 1] = ${value}.im;`];
  return [js, `${name}[i] = ${value};`];
}

/** The lines of the transfer, which go in a loop over `i`. */
export function javascriptTransfer(statement, op) {
  const { fmt, internal } = statement;
  const items = itemsOf(statement);
  const list = (texts) => [...(fmt ? [`'${fmt}'`] : []), ...texts].join(', ');
  if (op === 'write') {
    return [`${internal ? 'lines[i] = format' : 'u.write'}(${list(items.map((item) => written(item, fmt)))});`];
  }
  const reads = items.map((item, index) => read(item, `got[${index}]`));
  return [`const got = u.read(${list(reads.map(([target]) => target))});`, ...reads.flatMap(([, ...keep]) => keep)];
}

const url = (specifier) => JSON.stringify(import.meta.resolve(specifier));

/** A module that exports `pass(file, variables)`. */
export function javascriptPass(statement, op) {
  const { fmt, internal, repeats = 1, open } = statement;
  const names = variablesOf(statement).map(({ name }) => name);
  const options = {
    ...(op === 'write' ? { status: 'replace', action: 'write' } : { status: 'old', action: 'read' }),
    ...(!fmt && { form: 'unformatted' }),
    ...open,
  };
  return `import {
  character, complex, format, int8, int16, int32, int64, logical, open, real32, real64, rows,
} from ${url('fortran-io')};

export function pass(file, { ${names} }) {
  ${internal ? `const lines = new Array(${repeats});` : `const u = open(file, ${JSON.stringify(options)});`}
  for (let i = 0; i < ${repeats}; i++) {
    ${javascriptTransfer(statement, op).join('\n    ')}
  }
  ${internal ? 'return lines;' : `u.close();\n  return { ${names} };`}
}
`;
}

export const javascriptWorker = ({ statement, op }) => `import ${url('../workers/check-backend.js')};
import { serveStatement } from ${url('../workers/serve.js')};
${javascriptPass(statement, op)}
await serveStatement(${JSON.stringify(statement)}, pass);
`;
