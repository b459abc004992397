// What the Linux prebuilds ask of a system. `.ci/native` builds them and runs this with Node's own test runner.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

/** The newest symbol versions that Node 20's official binary for linux-x64 needs. */
const NODE_NEEDS = { GLIBC: '2.28', GLIBCXX: '3.4.21', CXXABI: '1.3.9', GCC: '3.4' };
const NODE_LIBRARIES = /^(libstdc\+\+\.so\.6|libm\.so\.6|libgcc_s\.so\.1|libpthread\.so\.0|libc\.so\.6|ld-linux-.*)$/;

function isNewerThanNode(name) {
  const [, family, version] = name.match(/^([A-Z]+)_([\d.]+)$/) ?? [];
  return !(family in NODE_NEEDS) || version.localeCompare(NODE_NEEDS[family], 'en', { numeric: true }) > 0;
}

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

for (const [arch, prefix] of Object.entries({ x64: 'x86_64', arm64: 'aarch64' })) {
  const path = fileURLToPath(new URL(`../../prebuilds/linux-${arch}/fortran-io.glibc.node`, import.meta.url));
  const tool = (name, ...flags) => execFileSync(`${prefix}-linux-gnu-${name}`, [...flags, path], { encoding: 'utf8' });

  test(`${arch} needs no library, and no version of one, that Node does not`, () => {
    const headers = tool('objdump', '-p');
    const versions = all(headers, /^ +0x\w+ 0x\w+ \d+ (\S+)$/gm);
    assert.ok(versions.includes('GLIBCXX_3.4'));
    assert.deepEqual(versions.filter(isNewerThanNode), []);
    for (const library of all(headers, /NEEDED +(\S+)/g)) assert.match(library, NODE_LIBRARIES);
  });

  test(`${arch} exports only its entry points`, () => {
    const exported = all(tool('nm', '--dynamic', '--defined-only'), /(\S+)$/gm);
    assert.deepEqual(exported.sort(), ['napi_register_module_v1', 'node_api_module_get_api_version_v1']);
  });

  test(`${arch} is stripped, and stays loaded for its signal handler`, () => {
    assert.doesNotMatch(tool('readelf', '--sections'), /\.symtab|\.debug_/);
    assert.match(tool('readelf', '--dynamic'), /NODELETE/);
  });
}
