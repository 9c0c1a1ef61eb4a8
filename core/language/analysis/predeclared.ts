export interface BuiltinDescription {
  /** Absent for `nil` and `tau`, which are values. */
  parameters?: string[];
  /** A function's result, or a value's type. */
  type?: string;
  documentation: string;
}

// prettier-ignore
export const builtinDescriptions: Record<string, BuiltinDescription> = {
  append: { parameters: ['slice []T', 'elements ...T'], type: '[]T',
    documentation: 'append gives slice with elements added. It shares the old array if that has room.' },
  cap: { parameters: ['v T'], type: 'int',
    documentation: 'cap gives the number of elements that a slice, an array or the buffer of a channel has room for.' },
  clear: { parameters: ['v T'],
    documentation: 'clear empties a map, or sets each element of a slice to zero.' },
  close: { parameters: ['c chan<- T'],
    documentation: 'close ends the sending on c. Receivers get what is queued and then zero values. A later send or close panics.' },
  copy: { parameters: ['to []T', 'from []T'], type: 'int',
    documentation: 'copy copies as many elements as the shorter slice has, and gives that number.' },
  delete: { parameters: ['m map[K]V', 'key K'],
    documentation: 'delete takes key out of m, if it is there.' },
  len: { parameters: ['v T'], type: 'int',
    documentation: 'len counts the elements of a slice, array or map, the bytes of a string, or the messages queued on a channel.' },
  make: { parameters: ['T', 'sizes ...int'], type: 'T',
    documentation: 'make creates a slice of a length and capacity, a map, or a channel of a capacity. make(chan T, *) is unbounded.' },
  max: { parameters: ['first T', 'others ...T'], type: 'T',
    documentation: 'max gives the greatest of its arguments.' },
  min: { parameters: ['first T', 'others ...T'], type: 'T',
    documentation: 'min gives the least of its arguments.' },
  new: { parameters: ['T'], type: '*T',
    documentation: 'new gives a pointer to a fresh zero value of T.' },
  panic: { parameters: ['v any'],
    documentation: 'panic unwinds the goroutine, running its deferred calls. Unless one recovers, the program ends.' },
  print: { parameters: ['values ...T'],
    documentation: 'print writes its arguments to standard error.' },
  println: { parameters: ['values ...T'],
    documentation: 'println writes its arguments to standard error, with spaces between and a newline after.' },
  recover: { parameters: [], type: 'any',
    documentation: 'recover, called by a deferred function, stops a panic and gives its value. Otherwise it gives nil.' },
  nil: { type: 'T',
    documentation: 'nil is the zero value of pointers, slices, maps, channels, functions and interfaces. A nil channel is never ready.' },
  tau: { type: '<-chan struct{}',
    documentation: 'tau is the silent step: it is always ready, so a select may take it at any time.' },
};
