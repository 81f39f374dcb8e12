import { withView } from '../capture/view';
import { shorten } from '../core/text';
import { COLOURS } from '../pixels/annotate';
import { type Fault, findFaults } from '../legibility/audit';
import { describeCharge } from '../legibility/wording';
import type { Settings } from '../text-search/options';
import { poll } from '../text-search/poll';
import { markedScreenshot } from './marked-screenshot';
import { type Assertion, listRows, NOT_YET, type Outcome, outcomeOfAbsence, PASSED, quote, type Row } from './report';

const MAX_FAULTS_LISTED = 20;
const NOTHING_CHECKED =
  'toBeLegible checked nothing, because its target shows no DOM text. For text in a canvas or an image, use toShowText.';

export function checkLegible(assertion: Assertion, settings: Settings): Promise<Outcome> {
  const heading: Row = ['Expected', assertion.isNot ? 'some text that cannot be read' : 'all text to be legible'];
  return poll<Outcome>({
    ...assertion,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast) =>
      withView(assertion.target, settings, async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, false);
        let warning: string | undefined = NOTHING_CHECKED;
        const faults = await findFaults(view, settings, () => (warning = undefined));
        if (faults.length > 0 === assertion.isNot) return { ...PASSED, warning };
        if (!isLast()) return NOT_YET;
        const describe = (fault: Fault): string =>
          `${quote(shorten(fault.text, 60))} in ${fault.element.tag}: ${describeCharge(fault, settings.minContrast)} [${fault.reason}]`;
        const total: Row = [
          'Received',
          `${faults.length} ${faults.length === 1 ? 'text' : 'texts'} that cannot be read`,
        ];
        const marks = faults.map(({ box, reason }) => ({ box, colour: COLOURS.culprit, label: reason }));
        return {
          ok: false,
          rows: [heading, total, ...(await listRows('', faults, describe, MAX_FAULTS_LISTED))],
          attachments: [await markedScreenshot(view, marks)],
        };
      }),
  });
}
