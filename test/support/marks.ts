/** Compares the warnings and errors of a case with the lines that it marks as faults. */
import type { Service } from '../../server/src/service';
import { ROOT } from './fixture';

/** `marks` are written `file:line`. */
export function markedFindings(service: Service, marks: string[]) {
  const findings = service.diagnostics().filter(({ severity }) => severity === 'error' || severity === 'warning');
  const covers = ({ at }, mark) => {
    const [first, last] = [at.start, at.end].map((offset) => service.lines(at.file).positionAt(offset).line + 1);
    const [file, line] = mark.split(':');
    return `${ROOT}/${file}` === at.file && first <= line && line <= last;
  };
  return {
    findings,
    falseAlarms: findings
      .filter((finding) => !marks.some((mark) => covers(finding, mark)))
      .map(({ rule, message }) => `${rule}: ${message}`),
    unreported: marks.filter((mark) => !findings.some((finding) => covers(finding, mark))),
  };
}
