/** Ends the run with one plain line that any CI can count. */
export default class TallyReporter {
  onBegin(_config, suite) {
    this.suite = suite;
  }

  onExit() {
    const count = (...outcomes) =>
      this.suite?.allTests().filter((test) => outcomes.includes(test.outcome())).length ?? 0;
    console.log(`${count('expected')} passed, ${count('unexpected', 'flaky')} failed, ${count('skipped')} skipped`);
  }

  printsToStdio() {
    return false;
  }
}
