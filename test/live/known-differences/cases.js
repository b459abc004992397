// Questions about a case, and variants of one.

export const formatOf = (step) => (step?.fmt ?? '').toUpperCase().replaceAll(' ', '');
export const modeOf = ({ open, steps }, name) => steps[0].modes?.[name] ?? open[name];
export const isListRead = (step) => step?.op === 'read' && step.fmt === '*';

export const onlyGfortranFails = ({ theirs, ours }, message) => ours?.iostat === 0 && message.test(theirs.message);
export const onlyPackageFails = ({ theirs, ours }, message) => theirs?.iostat === 0 && message.test(ours.message);

export const withSteps = (testCase, change) => ({ ...testCase, steps: testCase.steps.map(change) });
export const withText = (testCase, pattern, replacement) => ({
  ...testCase,
  before: testCase.before?.replace(pattern, replacement),
});

export const withFormats = (testCase, pattern, replacement) =>
  withSteps(testCase, (step) => ({ ...step, fmt: step.fmt?.replace(pattern, replacement) }));

export function withValues(testCase, change) {
  const changed = (item) => ({ ...item, values: item.values?.map((value) => change(value, item.type)) });
  return withSteps(testCase, (step) => ({ ...step, items: step.items?.map(changed) }));
}

/** Blanks in the file stand for the padding that a short record gets. */
export const withLongLines = (testCase) => withText(testCase, /(?=\r\n)|(?<!\r)(?=\n)|(?<!\n)$/g, ' '.repeat(200));
