// The kinds of work that the command line gives to the runner.
import type { Visitor } from '../visiting/visitor';
import { auditName, type AuditTask, unreachableRow } from './audit-name';
import { checkPage, type CheckResult, type CheckTask } from './check-page';
import { collectListings, type CollectResult, type CollectTask } from './collect-listings';
import { discoverPages, type DiscoverResult, type DiscoverTask } from './discover-pages';
import type { AuditRow } from '../reports/audit-row';

export type Task = AuditTask | CollectTask | CheckTask | DiscoverTask;

interface Results {
  audit: AuditRow;
  collect: CollectResult;
  check: CheckResult;
  discover: DiscoverResult;
}

export type ResultOf<T extends Task> = Results[T['type']];

export function perform(task: Task, visitor: Visitor): Promise<ResultOf<Task>> {
  switch (task.type) {
    case 'audit':
      return auditName(task, visitor);
    case 'collect':
      return collectListings(task, visitor);
    case 'check':
      return checkPage(task, visitor);
    case 'discover':
      return discoverPages(task, visitor);
  }
}

export function unreachableResult(task: Task, reason: string): ResultOf<Task> {
  return task.type === 'audit' ? unreachableRow(task.listing, reason) : { unreachable: reason, found: [] };
}
