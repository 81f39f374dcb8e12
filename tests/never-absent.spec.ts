// DOM text that changes the pixels, and is neither covered, clipped nor faint, is shown or "cannot tell" in any style.
import fc from 'fast-check';
import { expect, failureOf, ONCE, show, test } from './support';
import { BACKGROUNDS, PHRASES, styledPage, STYLES } from './support/text-styles';

/** STYLE_SEED and STYLE_RUNS try other combinations, and more of them. */
const { STYLE_SEED = '22', STYLE_RUNS = '16' } = process.env;

// The longest phrase fits when it is written downwards.
test.use({ viewport: { width: 760, height: 900 } });

test('.not never passes on DOM text that is painted, whatever its styles', async ({ page }) => {
  test.setTimeout(15_000 * Number(STYLE_RUNS));
  const styles = fc.tuple(...Object.values(STYLES).map((group) => fc.constantFrom(...group)));
  const property = fc.asyncProperty(
    fc.constantFrom(...PHRASES),
    styles.map((chosen) => chosen.join(';')),
    fc.constantFrom(...BACKGROUNDS),
    fc.boolean(),
    async (phrase, style, background, asPattern) => {
      await show(page, styledPage(phrase, style, background));
      const span = page.locator('span');
      const [text, painted] = [await span.innerText(), await page.screenshot()];
      const message = await failureOf(expect(page).not.toShowText(asPattern ? new RegExp(text) : text, ONCE));
      expect(message).toMatch(/Shown:|cannot tell/);

      await span.evaluate((element) => (element.style.visibility = 'hidden'));
      expect(painted.equals(await page.screenshot()), 'the text changes no pixel').toBe(false);
    },
  );
  await fc.assert(property, {
    seed: Number(STYLE_SEED),
    numRuns: Number(STYLE_RUNS),
    endOnFailure: true,
    unbiased: true,
  });
});
