import { existsSync, statSync } from 'node:fs';
import { once, unknown, type Shape } from '@syringe/babel-plugin/shape';
import { obtain } from '../values/obtain';
import { RealShapes, type ShapeNeeds } from './real-shapes';

const EXTENSIONS = ['', '.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.tsx', '/index.js'];

/** The shapes of modules, told without running them: from the source, or for a built-in, from the real one. */
export class ModuleShapes {
  private readonly byFile = new Map<string, () => Shape>();
  private readonly builtIns: RealShapes;

  constructor(private readonly needs: ShapeNeeds) {
    this.builtIns = new RealShapes(needs, true);
  }

  /** The shape of a file's exports. */
  of(file: string): Shape {
    return obtain(this.byFile, file, () => once(() => this.read(file)))();
  }

  private read(file: string): Shape {
    if (file.startsWith('node:')) return this.builtIns.of(require(file))[0];
    // It brings a parser with it, which most test files never need.
    const {
      readShape,
    }: typeof import('@syringe/babel-plugin/read-shapes') = require('@syringe/babel-plugin/read-shapes');
    return readShape(file, (specifier) => {
      const found = this.resolve(specifier, file);
      return found === undefined ? unknown() : this.of(found);
    });
  }

  /** A runner may know only the imports of the files that it has loaded. */
  private resolve(specifier: string, importer: string): string | undefined {
    const file = this.needs.origins.resolve(specifier, importer);
    if (file === undefined || file.startsWith('node:')) return file;
    const candidates = [file, file.replace(/\.js$/, '')].flatMap((stem) =>
      EXTENSIONS.map((each) => stem + each),
    );
    return candidates.find((each) => existsSync(each) && statSync(each).isFile());
  }
}
