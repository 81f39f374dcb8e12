// The entry of the script that runs in the page. It only reads: it defines no global and changes no node.
export { extentOf, frameBox, shownBoxOf, viewportBox } from './geometry';
export { prepareForFullPage, returnTo, screenBox, viewport } from './screen';
export { elementAt } from './hit';
export { centreOn, restoreScroll, reveal } from './scrolling';
export { findNeedles, findNeedlesInViewport } from './needles';
export { artworkIn } from './artwork';
export { drawSpecimens, drawWords } from './redraw';
export { contest, ownFaces, silhouettes, systemFaces } from './typesetting';
export { wordsIn } from './words';
export { inspectArea, inspectNeedle, inspectOverFrame } from './inspect';
export { obstacleAt } from './obstacles';
export { pinTo, placeOfPin } from './pins';
export { inksIn } from './inks';
export { findLogos } from './logos';
export { enlarge, isLoaded } from './logo-source';
export { textBlocks } from './text-blocks';
export { letSleep, wakeContent } from './waking';
