// What the set-up scripts share: running a command, and installing Debian packages.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.join(import.meta.dirname, '..');

export const canUseApt = process.getuid?.() === 0 && fs.existsSync('/etc/debian_version');
/** Ubuntu has apt too, but its browser packages are only stubs for snaps. */
export const canInstallBrowsers = canUseApt && /^ID=debian$/m.test(fs.readFileSync('/etc/os-release', 'utf8'));

/** Returns whether the command succeeded. */
export function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, args, { cwd: root, stdio: 'inherit', env, shell: process.platform === 'win32' }).status === 0
  );
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export const aptInstall = (packages) =>
  run('apt-get', 'update', '-qq') && run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...packages);

/** Nothing if the file does not exist. */
export function readJson(...parts) {
  const file = path.join(root, ...parts);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}
