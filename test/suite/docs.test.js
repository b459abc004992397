// Runs the code in the manual, and follows its links.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { character, int32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { newProject, ROOT, runNode, runShell } from '../support/child.js';
import { written } from '../support/files.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const blocksOf = (page, language) =>
  Array.from(textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')), ([, code]) => code);

const blocks = (language) => PAGES.flatMap((page) => blocksOf(page, language).map((code, i) => [page, i + 1, code]));

/** A folder with the files that the manual takes its reader to have. */
function readersFolder() {
  const cwd = newProject();
  const files = {
    'run.dat': written({ form: 'unformatted', convert: 'big_endian' }, (unit) => {
      unit.write(int32([3, 2]), character(16)('temperature'));
      for (let step = 1; step <= 50; step++) {
        unit.write(int32(step));
        unit.write(real64([0, 1, 2, 3, 4, 5].map((i) => 280 + i + step / 10)));
      }
    }),
    'table.txt': 'stations\n    1  51.500  -0.120 London\n',
    'model.nml': "&time dt=60.0 /\n&output name='run 1' /\n&run title='A', level(0)=1.5, probe(2)%id=7 /\n",
    'namelist.input': '&domains e_we=74,112, time_step=180 /\n&physics mp_physics=3,3 /\n&fdda /\n',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

/** An expression with a literal in its comment must have that value. */
const withChecks = (code) =>
  code.replace(/^(?!await |const )(\S.*); \/\/ ((?:['[{\d]|true$|false$).*)$/gm, 'assert.deepStrictEqual($1, $2);');

const runJavaScript = (code) =>
  runNode(['--input-type=module', '-e', `import assert from 'node:assert';\n${withChecks(code)}`], {
    cwd: readersFolder(),
  });

test.each(blocks('js'))('%s: JavaScript %i runs as it says', (_page, _number, code) => {
  expect(runJavaScript(code)).toMatchObject({ status: 0, stderr: '' });
});

test('a result that the manual had wrong would be noticed', () => {
  expect(runJavaScript("'a'.repeat(2); // 'a'").stderr).toContain('AssertionError');
});

describe('the command line', () => {
  const CLI = join(ROOT, 'dist/cli/main.js');
  const run = (line, cwd) => runShell(line.replace(/^fortran-io/, '"$0" "$CLI"'), { cwd, env: { CLI } });

  test.each(blocksOf('docs/cli.md', 'sh').map((code) => [code.split(/\s/)[1], code]))('%s', (_, code) => {
    const cwd = readersFolder();
    for (const line of code.trimEnd().split('\n')) expect(run(line, cwd), line).toMatchObject({ status: 0 });
  });

  test.each(blocksOf('docs/cli.md', 'console').flatMap((code) => code.split(/^\$ /m).slice(1)))('%j', (session) => {
    const [line, ...output] = session.split('\n');
    expect(run(line, readersFolder())).toMatchObject({ status: 0, stdout: output.join('\n') });
  });

  test('takes the sample settings, and the page lists all that it has', () => {
    const cwd = newProject();
    writeFileSync(join(cwd, 'site.ini'), blocksOf('docs/settings.md', 'ini')[0]);
    const { settings } = JSON.parse(run('fortran-io config --json --config site.ini', cwd).stdout);
    expect(settings['folders.scratch'].source).toBe('site.ini');
    for (const key of Object.keys(settings)) expect(textOf('docs/settings.md')).toContain(`\`${key}\``);
  });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (text) =>
    Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const prose = textOf(page).replace(/```.*?```|`[^`\n]*`/gs, '');
  const broken = Array.from(prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(textOf(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});
