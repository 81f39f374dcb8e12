// The defaults of the options, and the layers that set them.
import { resolveEngines } from '../engines/choose';
import type { OcrEngine } from '../engines/engine';
import { checkOptions, type OptionSet } from './option-rules';
import type { AllOptions, SightreadOptions } from './option-types';

export { checkText, type OptionSet } from './option-rules';
export type * from './option-types';

export interface Settings extends Omit<AllOptions, 'engine' | 'lang'> {
  engines: OcrEngine[];
  lang: string[];
  ignoreCase: boolean;
  /** The same for anchors and `alongside`, to which `exact` does not apply. */
  contextIgnoresCase: boolean;
  minContrast: number;
}

/** For names and pictures `threshold` measures something else, so the default for text is not theirs. */
const SETS_WITH_OWN_THRESHOLD: readonly OptionSet[] = ['name', 'image', 'findImage', 'findAllImages'];

let configured: AllOptions = {};
let ofCurrentTest: AllOptions | undefined;

/** Sets defaults for this process, adding to earlier calls; `undefined` resets one. Under the test runner prefer `use: { sightread }`. */
export function configure(options: SightreadOptions): void {
  checkOptions(options, 'defaults', 'configure');
  configured = checkOptions({ ...configured, ...options }, 'defaults', 'configure');
}

export function setTestDefaults(options: SightreadOptions | undefined): void {
  ofCurrentTest = options && checkOptions(options, 'defaults', 'use.sightread');
}

/** A later layer's tolerance replaces an earlier one's whole, so that a default cannot tighten or loosen it. */
function overlay(below: AllOptions, above: AllOptions): AllOptions {
  const setsTolerance = above.threshold !== undefined || above.maxDistance !== undefined;
  return { ...below, ...(setsTolerance && { threshold: undefined, maxDistance: undefined }), ...above };
}

export function resolveSettings(options: unknown, set: OptionSet, caller: string, projectDefaults?: unknown): Settings {
  const defaults = overlay(configured, ofCurrentTest ?? checkOptions(projectDefaults, 'defaults', 'use.sightread'));
  if (SETS_WITH_OWN_THRESHOLD.includes(set)) defaults.threshold = undefined;
  const {
    engine,
    lang = 'eng',
    ignoreCase,
    minContrast = 1.3,
    ...rest
  } = overlay(defaults, checkOptions(options, set, caller));
  return {
    ...rest,
    engines: resolveEngines(engine),
    lang: [...new Set([lang].flat())],
    ignoreCase: ignoreCase ?? !rest.exact,
    contextIgnoresCase: ignoreCase ?? true,
    minContrast,
  };
}
