// Scores, prints and stores the answers of a run.
import fs from 'node:fs';
import type { NamedCase } from './suite';

export type Answered = NamedCase & { answer: boolean; couldNotTell?: boolean };

/** 0 for a right answer, 1 for "cannot tell" and 2 for a wrong answer. */
export function severityOf({ answer, wanted, couldNotTell }: Answered): number {
  if (couldNotTell) return 1;
  return answer === wanted ? 0 : 2;
}

export function outcomeOf({ answer, wanted, couldNotTell }: Answered): string {
  if (couldNotTell) return `cannot tell, though ${wanted ? 'shown' : 'absent'}`;
  if (answer === wanted) return 'right';
  return wanted ? 'missed' : 'FALSE PASS';
}

export function describe(one: Answered): string {
  const { text, kind, where, detail } = one;
  return `${outcomeOf(one)}: ${JSON.stringify(text)} (${kind}) on ${where}${detail ? ` => ${detail}` : ''}`;
}

function score(cases: Answered[]): string {
  const parts = [['found', true] as const, ['false passes', false] as const].flatMap(([label, wanted]) => {
    const group = cases.filter((one) => one.wanted === wanted);
    const passed = group.filter((one) => one.answer).length;
    return group.length ? [`${label} ${passed}/${group.length} (${((100 * passed) / group.length).toFixed(1)}%)`] : [];
  });
  return parts.join(', ');
}

/** What the same looks mean under `.not`. */
function scoreOfNot(cases: Answered[]): string {
  const [shown, absent] = [true, false].map((wanted) => cases.filter((one) => one.wanted === wanted));
  const calledAbsent = shown.filter((one) => !one.answer && !one.couldNotTell).length;
  return `passes on shown ${calledAbsent}/${shown.length}, cannot tell on absent ${absent.filter((one) => one.couldNotTell).length}/${absent.length}`;
}

export function printScores(own: Answered[], stock: Answered[]): void {
  if (own.length) console.log(`  sightread: ${score(own)}`);
  if (own.some((one) => one.couldNotTell !== undefined)) console.log(`  .not:      ${scoreOfNot(own)}`);
  if (stock.length) console.log(`  stock:     ${score(stock)}`);
}

export function printMisses(answers: Answered[]): void {
  for (const one of answers.filter(severityOf)) console.log(`    ${describe(one)}`);
}

export function report(name: string, figures: Record<string, number>): void {
  const parts = Object.entries(figures).map(
    ([label, value]) => `${label} = ${Number(value.toFixed(value < 100 ? 2 : 0))}`,
  );
  console.log(`  ${name}: ${parts.join(', ')}`);
}

/** One line at a time, so that an interrupted run keeps what it has paid for. */
export function saveAnswer(file: string, answer: NamedCase): void {
  fs.appendFileSync(file, `${JSON.stringify(answer)}\n`);
}
