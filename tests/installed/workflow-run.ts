// Runs the jobs of an example workflow: its shell steps for real, and its caches and artifacts as folders.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../support';

/** What the examples' expressions come to in a repository without Google credentials. */
const WITHOUT_GOOGLE = [
  [/^secrets\.\w+$/, ''],
  [/^vars\.GOOGLE_\w+ != ''/, 'false'],
  [/ \|\| 'tesseract'$/, 'tesseract'],
];

/** Keeps stdout and stderr in the order in which they were written. */
const ONE_LOG = 'exec 2>&1\n';

const hasFiles = (folder) => fs.existsSync(folder) && fs.readdirSync(folder).length > 0;
const copy = (from, to) => fs.cpSync(from, to, { recursive: true });

export class WorkflowRun {
  /** "Re-run failed jobs" raises it. */
  attempt = 1;
  /** Edits each shell step, for what only a test needs. */
  adapt = (script) => script;

  constructor(project, name) {
    this.project = project;
    this.workflow = parse(fs.readFileSync(path.join(ROOT, 'examples/github-actions', name), 'utf8'));
    [this.caches, this.artifacts] = ['caches-', 'artifacts-'].map((kind) =>
      fs.mkdtempSync(path.join(project.root, kind)),
    );
  }

  /** Resolves to whether the job passed, its log, and the files that it left. It then clears those away. */
  async job(name, shard, extraEnv) {
    const { env, steps, strategy } = this.workflow.jobs[name];
    const context = {
      'matrix.shard': shard,
      'strategy.job-total': strategy?.matrix.shard.length,
      'github.run_id': 7,
      'github.run_attempt': this.attempt,
    };
    const jobEnv = this.expandAll({ CI: true, ...this.workflow.env, ...env }, context);
    for (const [key, value] of Object.entries(jobEnv)) context[`env.${key}`] = value;

    const before = fs.readdirSync(this.project.folder);
    const job = { passed: true, log: '' };
    for (const step of steps) {
      if (!this.isDue(step.if, job.passed)) continue;
      const stepEnv = { ...jobEnv, ...this.expandAll(step.env, context), ...extraEnv };
      const { code, all } = step.run
        ? await this.shellStep(this.adapt(this.expand(step.run, context)), stepEnv)
        : { code: this.action(step, context) === false ? 1 : 0, all: '' };
      job.log += all;
      job.passed &&= code === 0;
    }
    const left = fs.readdirSync(this.project.folder).filter((file) => !before.includes(file));
    for (const file of left) if (file !== 'node_modules') fs.rmSync(this.project.pathOf(file), { recursive: true });
    return { ...job, left: left.filter((file) => file !== 'node_modules') };
  }

  shellStep(script, env) {
    // Building the git dependency takes a minute, so a project runs each install command once.
    if (script.startsWith('npm ci'))
      return ((this.project.installs ??= {})[script] ??= this.project.shell(script, env));
    // The machine already has a browser, and its system packages are not a test's to change.
    return this.project.shell(ONE_LOG + script.replace('install --with-deps', 'install --dry-run'), env);
  }

  expand(text, context) {
    return String(text).replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => {
      const value = context[expression] ?? WITHOUT_GOOGLE.find(([pattern]) => pattern.test(expression))?.[1];
      if (value === undefined) throw new Error(`The test has no value for ${expression}.`);
      return value;
    });
  }

  expandAll(values = {}, context) {
    return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, this.expand(value, context)]));
  }

  isDue(condition = 'success()', passed) {
    const answers = {
      'success()': passed,
      'failure() || cancelled()': !passed,
      '${{ !cancelled() }}': true,
      "env.USE_IDENTITY == 'true'": false,
      "always() && hashFiles('.cache/sightread/**') != ''": hasFiles(this.project.pathOf('.cache/sightread')),
    };
    if (!(condition in answers)) throw new Error(`The test has no value for ${condition}.`);
    return answers[condition];
  }

  /** False if the action fails. */
  action({ uses, with: written }, context) {
    const [action] = uses.split('@');
    if (['actions/checkout', 'actions/setup-node', 'actions/cache'].includes(action)) return;
    const inputs = this.expandAll(written, context);
    const folder = this.project.pathOf(inputs.path);
    const storedIn = (store, prefix) =>
      fs.readdirSync(store).flatMap((name) => (name.startsWith(prefix) ? [path.join(store, name)] : []));
    switch (action) {
      case 'actions/cache/restore':
        return storedIn(this.caches, inputs['restore-keys'])
          .slice(-1)
          .forEach((latest) => copy(latest, folder));
      case 'actions/cache/save':
        return hasFiles(folder) ? copy(folder, path.join(this.caches, inputs.key)) : undefined;
      case 'actions/upload-artifact':
        if (!hasFiles(folder)) return inputs['if-no-files-found'] !== 'error';
        return copy(folder, path.join(this.artifacts, inputs.name));
      case 'actions/download-artifact':
        return storedIn(this.artifacts, inputs.pattern.replace('*', '')).forEach((one) => copy(one, folder));
      default:
        throw new Error(`The test has no stand-in for ${uses}.`);
    }
  }
}
