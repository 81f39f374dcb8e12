import type { Box } from '../core/box';
import type { Settings } from '../text-search/options';

/** Why a name that was not found may be shown all the same. */
export interface NameDoubt {
  /** Completes "cannot tell: …". */
  cause: string;
  remedy: string;
  /** The ink in question. */
  box: Box;
}

export function remedyForLettering({ engines }: Settings): string {
  const hasTried = (name: string): boolean => engines.some((engine) => engine.name === name);
  const stronger = hasTried('vision') ? undefined : hasTried('paddle') ? 'vision' : 'paddle';
  const byPicture = 'compare the picture with toShowImage';
  return stronger ? `pass engine: '${stronger}', which reads more ornate lettering, or ${byPicture}` : byPicture;
}
