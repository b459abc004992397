// The CSV read with DuckDB. The clock stops when the rows are in its own chunks, before they become JavaScript values.
import { createRequire } from 'node:module';
import { STATEMENT_DATASETS } from '../statements/datasets.js';
import { variablesOf } from '../statements/statement.js';
import { job, serveStatement } from './serve.js';

const SQL_TYPES = { int32: 'INTEGER', character: 'VARCHAR', real64: 'DOUBLE' };

// Unlike import, require also looks in NODE_PATH.
const { DuckDBInstance } = createRequire(import.meta.url)('@duckdb/node-api');
const connection = await (await DuckDBInstance.create()).connect();

const statement = STATEMENT_DATASETS.csv.describe(job.count);
const variables = variablesOf(statement);
const columns = variables.map(({ name, type }) => `${name}: '${SQL_TYPES[type]}'`);
const query = `FROM read_csv($file, header = false, auto_detect = false, columns = {${columns}})`;

await serveStatement(
  statement,
  (file) => connection.runAndReadAll(query, { file }),
  (reader) => {
    const read = reader.getColumnsObject();
    return Object.fromEntries(variables.map(({ name, TypedArray = Array }) => [name, TypedArray.from(read[name])]));
  },
);
