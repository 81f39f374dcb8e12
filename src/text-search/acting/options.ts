import type { Point } from '../../core/box';
import { describeValue } from '../../core/errors';

const BUTTONS = ['left', 'right', 'middle'] as const;
const MODIFIERS = ['Alt', 'Control', 'ControlOrMeta', 'Meta', 'Shift'] as const;

export interface HoverOptions {
  /** CSS pixels from the middle of the match. */
  offset?: Point;
  /** Keys that are held down meanwhile. */
  modifiers?: readonly (typeof MODIFIERS)[number][];
  /** Act even if another element would take the event. */
  force?: boolean;
  /** Milliseconds to wait for a clear way to the match; 0 means no limit. Default: that of the search. */
  timeout?: number;
}

export type TapOptions = HoverOptions;

export interface ClickOptions extends HoverOptions {
  button?: (typeof BUTTONS)[number];
  clickCount?: number;
  /** Milliseconds between pressing and releasing. */
  delay?: number;
}

export interface DragOptions extends HoverOptions {
  /** CSS pixels from the middle of the destination. */
  targetOffset?: Point;
  /** How many moves of the mouse lead there. Default: 10. */
  steps?: number;
}

export type ActionOptions = ClickOptions & DragOptions;
type Name = keyof ActionOptions;

const COMMON = ['offset', 'modifiers', 'force', 'timeout'] as const;
const ACCEPTED = {
  click: [...COMMON, 'button', 'clickCount', 'delay'],
  hover: [...COMMON],
  tap: [...COMMON],
  dragTo: [...COMMON, 'targetOffset', 'steps'],
} satisfies Record<string, Name[]>;

export type ActionName = keyof typeof ACCEPTED;

type Rule = [isValid: (value: unknown) => boolean, wanted: string];

const listed = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(', ');
const isOneOf = (names: readonly string[], value: unknown): boolean => names.includes(value as string);
const isDuration = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isButton = (value: unknown): boolean => isOneOf(BUTTONS, value);
const areModifiers = (keys: unknown): boolean => Array.isArray(keys) && keys.every((key) => isOneOf(MODIFIERS, key));
const isPoint = (value: unknown): boolean => [(value as Point)?.x, (value as Point)?.y].every(Number.isFinite);

const POINT: Rule = [isPoint, '{ x, y } in CSS pixels'];
const COUNT: Rule = [isCount, 'a whole number, 1 or more'];

const RULES: Record<Name, Rule> = {
  offset: POINT,
  targetOffset: POINT,
  modifiers: [areModifiers, `an array of ${listed(MODIFIERS)}`],
  force: [isBoolean, 'true or false'],
  timeout: [isDuration, 'a number of milliseconds, or 0 for no limit'],
  button: [isButton, `one of ${listed(BUTTONS)}`],
  clickCount: COUNT,
  delay: [isDuration, 'a number of milliseconds'],
  steps: COUNT,
};

export function checkActionOptions(action: ActionName, options: unknown = {}): ActionOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new TypeError(`${action}: the options must be an object, but they are ${describeValue(options)}.`);
  for (const [name, value] of Object.entries(options).filter(([, given]) => given !== undefined)) {
    if (!isOneOf(ACCEPTED[action], name))
      throw new TypeError(`${action}: unknown option "${name}". It takes ${ACCEPTED[action].join(', ')}.`);
    const [isValid, wanted] = RULES[name as Name];
    if (!isValid(value))
      throw new TypeError(`${action}: "${name}" must be ${wanted}, but it is ${describeValue(value)}.`);
  }
  return options;
}
