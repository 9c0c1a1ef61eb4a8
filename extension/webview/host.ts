// The webview's line to the extension, and through it to the debug adapter.
import { createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Action } from '../../debug-adapter/protocol';
import type { Ask } from '../queries';
import type { FromView, MenuTarget, ViewState, ToView, ViewCommand } from '../view-messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): { collapsed: string[] } | undefined;
  setState(state: { collapsed: string[] }): void;
};

export const { postMessage: post, getState: loadLayout, setState: saveLayout } = acquireVsCodeApi();

export const SnapshotContext = createContext<ViewState>(undefined as never);

export function useSnapshot(): ViewState {
  return useContext(SnapshotContext);
}

/** Once `ready`, calls `show` with the action at each stop and with each that a command points out. */
export function useFollow(ready: boolean, show: (action: Action) => void): void {
  const { focus } = useSnapshot();
  useEffect(() => void (ready && focus && show(focus)), [ready, focus?.id]);
  useEffect(() => listen('select', ({ action }) => action && show(action)));
}

export function listen<Type extends ToView['type']>(
  type: Type,
  listener: (message: ToView & { type: Type }) => void,
): () => void {
  const receive = ({ data }: MessageEvent): void => void (data?.type === type && listener(data));
  window.addEventListener('message', receive);
  return () => window.removeEventListener('message', receive);
}

export function runCommand(command: ViewCommand, target?: MenuTarget): void {
  post({ type: 'command', command, target });
}

// Random, so that a late response to the page before a reload is not taken for one of ours.
let lastRequest = Math.floor(Math.random() * 2 ** 40);

export const ask: Ask = (name, requestArguments) =>
  new Promise((resolve, reject) => {
    const id = ++lastRequest;
    const stop = listen('response', (response) => {
      if (response.id !== id) return;
      stop();
      if (response.error === undefined) resolve(response.body as never);
      else reject(new Error(response.error));
    });
    post({ type: 'request', id, name, arguments: requestArguments });
  });

export interface Fetched<Value> {
  value?: Value;
  error?: string;
}

/**
 * Loads again whenever the session or `inputs` change, and gives the last result meanwhile. One load is under
 * way at a time, so a fast scroll never queues work in the adapter.
 */
export function useLoad<Value>(load: () => Promise<Value>, inputs: unknown[]): Fetched<Value> {
  const [loaded, setLoaded] = useState<Fetched<Value>>({});
  const queue = useRef<{ next?: () => Promise<Value>; busy?: boolean }>({}).current;
  const drain = async (): Promise<void> => {
    queue.busy = true;
    for (let next = queue.next; next; next = queue.next) {
      queue.next = undefined;
      setLoaded(
        await next().then(
          (value) => ({ value }),
          (error: Error) => ({ error: error.message }),
        ),
      );
    }
    queue.busy = false;
  };
  useEffect(() => {
    queue.next = load;
    if (!queue.busy) void drain();
    return () => (queue.next = undefined);
  }, [useSnapshot(), JSON.stringify(inputs)]);
  return loaded;
}
