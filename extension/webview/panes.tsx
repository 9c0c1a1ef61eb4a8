// The titled parts of the view. As many are open as have room, and the others are folded to a strip.
import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { classes, Icon } from './controls';
import { loadLayout, saveLayout } from './host';
import { useSize } from './scroller';

/** The width in pixels below which each cannot be read, the most telling first. */
const leastWidths = { Findings: 330, Waits: 190, Channels: 290, Timeline: 320, Output: 120 };
const stripWidth = 24;
const wide = 700;
const tall = 440;

type PaneName = keyof typeof leastWidths;

/** An `empty` pane stays folded until the user opens it, and a `minor` one is the first to give way. */
type Content = 'empty' | 'minor' | 'full';

interface Layout {
  open: PaneName[];
  toggle(name: PaneName): void;
  report(name: PaneName, content: Content | undefined): void;
}

const LayoutContext = createContext<Layout>(undefined as never);

export function Panes({ children }: { children: ComponentChildren }): JSX.Element {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width, height] = [useSize(element, 'clientWidth'), useSize(element, 'clientHeight')];
  const [contents, setContents] = useState<Partial<Record<PaneName, Content>>>({});
  const [closed, setClosed] = useState(() => loadLayout()?.collapsed ?? []);
  const [opened, setOpened] = useState<PaneName[]>([]);

  const present = (Object.keys(leastWidths) as PaneName[]).filter((name) => contents[name]);
  const having = (content: Content): PaneName[] => present.filter((name) => contents[name] === content);
  const wanted = [...new Set([...opened, ...having('full'), ...having('minor')])].filter(
    (name) => present.includes(name) && !closed.includes(name),
  );
  const { open, arrangement } = arrange(wanted, width - present.length * stripWidth, width, height);

  const layout: Layout = {
    open,
    toggle(name) {
      const others = closed.filter((other) => other !== name);
      const collapsed = open.includes(name) ? [...others, name] : others;
      saveLayout({ collapsed });
      setClosed(collapsed);
      setOpened([name, ...opened.filter((other) => other !== name)]);
    },
    report: (name, content) => setContents((old) => ({ ...old, [name]: content })),
  };
  return (
    <main class={`panes ${arrangement}`} ref={setElement}>
      <LayoutContext.Provider value={layout}>{children}</LayoutContext.Provider>
    </main>
  );
}

/** With height to spare, the timeline gets a row of its own. `room` is the width that is left if all are folded. */
function arrange(
  wanted: PaneName[],
  room: number,
  width: number,
  height: number,
): { open: PaneName[]; arrangement: 'in-one-row' | 'in-two-rows' | 'in-a-column' } {
  if (height >= tall && width < wide) return { open: wanted, arrangement: 'in-a-column' };
  const others = wanted.filter((name) => name !== 'Timeline');
  if (height >= tall && others.length > 0 && others.length < wanted.length)
    return { open: [...fitting(others, room), 'Timeline'], arrangement: 'in-two-rows' };
  return { open: fitting(wanted, room), arrangement: 'in-one-row' };
}

function fitting(names: PaneName[], room: number): PaneName[] {
  return names.filter((name, index) => {
    const more = leastWidths[name] - stripWidth;
    if (index > 0 && more > room) return false;
    room -= more;
    return true;
  });
}

interface PaneProperties {
  name: PaneName;
  content?: Content;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Pane({ name, content = 'full', tools, children }: PaneProperties): JSX.Element {
  const { open, toggle, report } = useContext(LayoutContext);
  useLayoutEffect(() => {
    report(name, content);
    return () => report(name, undefined);
  }, [content]);
  const isOpen = open.includes(name);
  return (
    <section
      class={classes('pane', name.toLowerCase(), !isOpen && 'collapsed', content)}
      style={{ '--least-width': `${leastWidths[name]}px` }}
      aria-label={name}
    >
      <header>
        <button class="title" aria-expanded={isOpen} onClick={() => toggle(name)}>
          <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
          {name}
        </button>
        {isOpen && tools}
      </header>
      {isOpen && children}
    </section>
  );
}
