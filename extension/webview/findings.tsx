import type { JSX } from 'preact';
import { inOneLine } from '../../core/debugger/wording';
import type { Finding, StoryStep } from '../../debug-adapter/protocol';
import { count, describeLine } from '../wording';
import { classes, colourOf, Icon, Name } from './controls';
import { ask, runCommand, useLoad, useSnapshot } from './host';
import { Pane } from './panes';

/** All that the search found. The one that the session shows has its story open. */
export function Findings(): JSX.Element | null {
  const { value } = useLoad(() => ask('revgo/findings', {}), []);
  const { schedules } = useSnapshot();
  if (!value?.findings.length) return null;
  const { findings, open } = value;
  return (
    <Pane
      name="Findings"
      tools={
        <span class="dim clipped">
          {findings.length}
          {schedules !== undefined && ` found, ${count(schedules, 'schedule')} tried`}
        </span>
      }
    >
      <div class="sheet">
        {findings.map((finding, index) => (
          <div key={index} role="group" aria-label={`Finding ${index + 1}`}>
            <button
              class={classes('row', 'finding', index === open && 'open')}
              aria-expanded={index === open}
              title={`${finding.message}\n${index === open ? 'Go to the failure' : 'Open the run that has this failure'}`}
              onClick={() =>
                index === open ? runCommand('replayAll') : runCommand('openFinding', { revgoFinding: index })
              }
            >
              <Icon name={index === open ? 'chevron-down' : 'chevron-right'} />
              <span class="badge">{finding.kind}</span>
              <span class="clipped">
                {finding.test && !finding.message.startsWith(finding.test) && `${finding.test}: `}
                {inOneLine(finding.message)}
              </span>
            </button>
            {index === open && <Story finding={finding} />}
          </div>
        ))}
      </div>
    </Pane>
  );
}

function Story({ finding: { story, omitted } }: { finding: Finding }): JSX.Element {
  const { state } = useSnapshot();
  const show = ({ action, line }: StoryStep): void =>
    runCommand('goToStep', { revgoStep: action, revgoLine: line });
  return (
    <ol class="story">
      {story.map((step, index) => (
        <li key={index} class={colourOf(step.goroutine)}>
          <button
            class="row step"
            disabled={step.action === undefined}
            title={`${step.text}\nRoll back or replay to this step, and show its goroutine`}
            onClick={() => show(step)}
          >
            <span class="text">{withChips(step.text)}</span>
            <span class="place dim">{describeLine(step, state)}</span>
          </button>
        </li>
      ))}
      {omitted > 0 && <li class="dim omitted">{count(omitted, 'lesser step')} left out</li>}
    </ol>
  );
}

/** A test's goroutines have long names, which would fill a story. Each `goroutine 2 (name)` becomes a short label. */
function withChips(text: string): (string | JSX.Element)[] {
  return text.split(/\bgoroutine (\d+ \((?:[^()\s]|\([^()\s]*\))+\))/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} class={`chip ${colourOf(parseInt(part))}`}>
        <Name text={part.replace(/\((.*)\)/, '$1')} />
      </span>
    ),
  );
}
