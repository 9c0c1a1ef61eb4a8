import type { JSX } from 'preact';
import { inOneLine } from '../../core/debugger/wording';
import { describeCut, describeLine, explanations } from '../wording';
import { Icon, TextButton } from './controls';
import { ask, post, runCommand, useLoad, useSnapshot } from './host';

const endings: Record<string, string | undefined> = {
  exited: 'The program has ended. Step back, or right-click anything below.',
  limit: 'A limit was reached. All that is recorded can still be rolled back and saved.',
};

/** The line above the panes: how the recording fails, and where the cut is. */
export function Summary(): JSX.Element {
  const { state } = useSnapshot();
  const { failure, status, order } = state;
  const stopped = status !== 'running';
  return (
    <div class="summary" role="toolbar" aria-label="Recording">
      <span class="program clipped dim">{state.title}</span>
      {failure ? (
        <button
          class="failure"
          title={failure.message}
          onClick={() => failure.actions[0] && post({ type: 'reveal', action: failure.actions[0] })}
        >
          <Icon name="error" />
          <span class="clipped">
            {describeLine(failure, state).replace(/^line /, 'Line ')}: {inOneLine(failure.message)}
          </span>
        </button>
      ) : state.exitStatus ? (
        <BadExit status={state.exitStatus} />
      ) : (
        <span class="ending clipped dim">{endings[status]}</span>
      )}
      {stopped && failure && (
        <TextButton
          icon="discard"
          label="Roll Back to the Causes"
          explanation="Undoes every action that the failure does not depend on"
          onClick={() => runCommand('showCauses')}
        />
      )}
      <span class="cut-status" title={explanations.tip}>
        {describeCut(state)}
      </span>
      {stopped && state.done < state.recorded && (
        <>
          <TextButton icon="run-all" label="Replay All" onClick={() => runCommand('replayAll')} />
          <TextButton
            icon="git-branch"
            label="Branch"
            explanation="Drops the undone actions, so that the run can take another course"
            onClick={() => runCommand('branch')}
          />
        </>
      )}
      <TextButton
        icon="list-ordered"
        label={`Order: ${order}`}
        explanation={explanations[order]}
        onClick={() => runCommand('setOrder')}
      />
    </div>
  );
}

/** A program that gives up, as with `log.Fatal`, says why in its last line. */
function BadExit({ status }: { status: number }): JSX.Element {
  const { value: last } = useLoad(async () => {
    const { total } = await ask('revgo/output', { count: 0 });
    return (await ask('revgo/output', { start: Math.max(0, total - 1), count: 1 })).lines.at(0);
  }, []);
  return (
    <button
      class="failure"
      title={last?.text}
      onClick={() => last && post({ type: 'reveal', action: last.action })}
    >
      <Icon name="error" />
      <span class="clipped">
        Exited with status {status}
        {last && `, after printing: ${last.text}`}
      </span>
    </button>
  );
}
