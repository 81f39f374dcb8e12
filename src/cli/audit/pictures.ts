// The pictures of a report's row: the part of the site that decided the verdict, and the logo.
import type { View } from '../../capture/view';
import { type Box, bottom, centre, grow, intersection, right } from '../../core/box';
import { clamp } from '../../core/numbers';
import { annotate } from '../../pixels/annotate';
import type { Settings } from '../../text-search/options';
import type { NameFinding } from '../../names/business-name';
import { captureLogo, findLogos, type Logo } from '../../names/logo-pictures';
import { type AuditRow, type Verdict, VERDICT_COLOURS } from '../reports/audit-row';
import { pngToThumbnail, toThumbnail } from '../tasks/thumbnail';

/** In CSS pixels: large enough to recognise the site, and small enough to read the marked words in a thumbnail. */
const WINDOW = { width: 720, height: 405 };
const MARGIN = 24;

function windowAround(place: Box, page: Box): Box {
  const needed = grow(place, MARGIN);
  const zoom = Math.max(1, needed.width / WINDOW.width, needed.height / WINDOW.height);
  const [width, height] = [Math.min(page.width, zoom * WINDOW.width), Math.min(page.height, zoom * WINDOW.height)];
  const { x, y } = centre(place);
  return {
    x: clamp(x - width / 2, page.x, right(page) - width),
    y: clamp(y - height / 2, page.y, bottom(page) - height),
    width,
    height,
  };
}

async function logoOf(view: View, listed: string, finding: NameFinding, settings: Settings): Promise<Logo | undefined> {
  const { logos, doubt, place } = finding;
  if (logos.length) return logos.find((logo) => logo.place === (doubt?.box ?? place)) ?? logos[0];
  const [likeliest] = await findLogos(view, listed);
  return likeliest && captureLogo(likeliest.locator, settings);
}

async function sitePicture(view: View, evidence: Box | undefined, verdict: Verdict): Promise<string> {
  const place = evidence && intersection(evidence, view.area);
  const firstScreen = (view.viewport && intersection(view.viewport, view.area)) ?? view.area;
  if (!place) return toThumbnail((await view.shoot(firstScreen)).pixels);
  const picture = await view.shoot(windowAround(place, view.area));
  return pngToThumbnail(await annotate(picture, [{ box: place, colour: VERDICT_COLOURS[verdict], label: verdict }]));
}

export async function picturesOf(
  view: View,
  listed: string,
  finding: NameFinding,
  verdict: Verdict,
  settings: Settings,
): Promise<AuditRow['pictures']> {
  // The logo comes first, because capturing it makes a lazy one load.
  const logo = await logoOf(view, listed, finding, settings);
  const evidence =
    verdict === 'UNREACHABLE' ? undefined : (finding.doubt?.box ?? finding.place ?? finding.logos[0]?.place);
  return { logo: logo && (await toThumbnail(logo.rendered.pixels)), site: await sitePicture(view, evidence, verdict) };
}
