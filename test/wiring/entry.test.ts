import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const root = join(__dirname, '../..');
const NAMES = ['InvalidDependencyError', 'adapter', 'behaviour', 'configure', 'defineModule', 'registry'];

function bundle(contents: string, format: 'esm' | 'iife') {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    platform: 'browser',
    format,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, metafile };
}

describe('syringe/wiring in a browser bundle', () => {
  test('is under 3 kB gzipped, with every export and nothing from another package', () => {
    const { code, metafile } = bundle("export * from 'syringe/wiring';", 'esm');

    expect(gzipSync(code).length).toBeLessThan(3000);
    expect(Object.values(metafile.outputs)[0].exports.sort()).toEqual(NAMES);
    expect(Object.keys(metafile.inputs).filter((file) => !file.includes('wiring'))).toEqual(['<stdin>']);
  });

  test('runs with no Node globals, no stack API and no code from strings', () => {
    const { code } = bundle(
      `import { ${NAMES} } from 'syringe/wiring';
      const Greeter = behaviour('Greeter', { greet: 2 });
      const saying = (word) => ({ greet: (name, end = '') => word + ' ' + name + end });
      const adapters = [
        adapter(Greeter, { default: saying('hi') }),
        adapter(Greeter, { mode: 'fixed' }),
        adapter(Greeter, { mode: 'lookup', select: () => saying('hej') }),
      ];
      configure(adapters[0], saying('hello'));
      configure(adapters[1], saying('hola'));
      const Door = defineModule('Door', { greeter: Greeter }, (d) => ({ open: () => d.greeter.greet('Ada', '!') }));
      const app = registry({ greeter: () => ({}), door: (r) => Door.instantiate({ greeter: r.greeter }) });
      for (const greeter of adapters) report(app.with({ greeter: () => greeter }).door.open());
      try { app.door; } catch (error) { report(error instanceof InvalidDependencyError && error.message); }`,
      'iife',
    );
    const reports: unknown[] = [];
    const page = createContext(
      { report: (value: unknown) => reports.push(value) },
      { codeGeneration: { strings: false } },
    );
    expect(() => runInContext('new Function("")', page)).toThrow('Code generation from strings disallowed');

    runInContext(`delete Error.captureStackTrace; ${code}`, page);

    expect(reports).toEqual([
      'hello Ada!',
      'hola Ada!',
      'hej Ada!',
      'Invalid greeter for Door: greet is missing. Pass one that fits.',
    ]);
  });
});

test('import and require give the same values in plain Node', () => {
  const script = `
    import * as imported from 'syringe/wiring';
    import { createRequire } from 'node:module';
    const required = createRequire(import.meta.url)('syringe/wiring');
    const same = Object.keys(imported).filter((name) => imported[name] === required[name]);
    console.log(JSON.stringify([same, Object.keys(required).sort()]));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: root });

  expect(JSON.parse(String(output))).toEqual([NAMES, NAMES]);
});
