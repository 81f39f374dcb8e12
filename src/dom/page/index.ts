// The entry of the script that runs in the page. It only reads: it defines no global and changes no node.
export { extentOf, frameBox, shownBoxOf, viewportBox } from './elements/geometry';
export { prepareForFullPage, returnTo, screenBox, viewport } from './viewport/screen';
export { elementAt } from './actions/element-at';
export { centreOn, restoreScroll, reveal } from './viewport/scrolling';
export { findOccurrences, findOccurrencesInViewport } from './text/find-text';
export { artworkIn } from './artwork';
export { drawSpecimens, drawWords } from './redrawing/redraw';
export { contest, ownFaces, silhouettes, systemFaces } from './redrawing/typesetting';
export { wordsIn } from './text/words';
export { inspectArea, inspectNeedle, inspectOverFrame } from './legibility/inspect';
export { obstacleAt } from './actions/click-obstacles';
export { pinTo, placeOfPin } from './actions/anchors';
export { inksIn } from './text/text-colours';
export { findLogos } from './logos/find-logos';
export { enlarge, isLoaded } from './logos/logo-source';
export { textBlocks } from './text/text-blocks';
export { skipContentAgain, renderSkippedContent } from './viewport/content-visibility';
export { selectOffering } from './viewport/open-list';
