import '@vscode/codicons/dist/codicon.css';
import { render, type JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ViewState } from '../view-messages';
import { Channels } from './channels';
import { TextButton } from './controls';
import { Findings } from './findings';
import { listen, post, runCommand, SnapshotContext } from './host';
import { Locks } from './locks';
import { Output } from './output';
import { Panes } from './panes';
import { PreviewLine, PreviewProvider } from './preview';
import './styles/channels.css';
import './styles/layout.css';
import './styles/sheets.css';
import './styles/timeline.css';
import { Summary } from './summary';
import { Timeline, type ChannelFilter } from './timeline';

function App(): JSX.Element {
  const [snapshot, setSnapshot] = useState<ViewState>();
  useEffect(() => {
    post({ type: 'ready' });
    return listen('snapshot', (message) => setSnapshot(message.snapshot));
  }, []);
  if (!snapshot) return <Welcome />;
  return (
    <SnapshotContext.Provider value={snapshot}>
      <Recording key={snapshot.session} />
    </SnapshotContext.Provider>
  );
}

function Recording(): JSX.Element {
  const [channel, setChannel] = useState<ChannelFilter>();
  return (
    <PreviewProvider>
      <Summary />
      <Panes>
        <Findings />
        <Locks />
        <Channels filter={channel} setFilter={setChannel} />
        <Timeline channel={channel} clearChannel={() => setChannel(undefined)} />
        <Output />
      </Panes>
      <PreviewLine />
    </PreviewProvider>
  );
}

function Welcome(): JSX.Element {
  return (
    <main class="welcome">
      <p>Open a .rgo or .go file and debug it to see its channels, timeline and output here.</p>
      <p>
        <TextButton icon="debug-alt" label="Debug This File" onClick={() => runCommand('debug')} />
        <TextButton icon="search" label="Find a Failing Schedule" onClick={() => runCommand('explore')} />
        <TextButton icon="go-to-file" label="Open an Example" onClick={() => runCommand('openExample')} />
      </p>
    </main>
  );
}

render(<App />, document.body.appendChild(Object.assign(document.createElement('div'), { id: 'app' })));
