const HEADER_END = '\r\n\r\n';
const LENGTH_FIELD = /content-length:[ \t]*(\d+)[ \t]*(?:\r\n|$)(?![^]*content-length:)/i;

const LONGEST_HEADER = 4096;
const LONGEST_MESSAGE = 16 << 20;

/**
 * Splits a stream into DAP messages. The library's reader ends the process on bad JSON, buffers without bound and
 * loses its place after a bad header; this one reports the fault and carries on at the next header.
 */
export class MessageReader {
  private buffer: Buffer = Buffer.alloc(0);
  /** Of the body being read. */
  private length: number | undefined;

  constructor(
    private readonly onMessage: (message: unknown) => void,
    private readonly onFault: (problem: string) => void,
  ) {}

  read(data: Buffer): void {
    this.buffer = this.buffer.length === 0 ? data : Buffer.concat([this.buffer, data]);
    while (this.length === undefined ? this.readHeader() : this.readBody(this.length));
  }

  private readHeader(): boolean {
    const end = this.buffer.indexOf(HEADER_END);
    if (end < 0) {
      this.buffer = this.buffer.subarray(-LONGEST_HEADER);
      return false;
    }
    const header = this.buffer.toString('latin1', Math.max(0, end - LONGEST_HEADER), end);
    this.buffer = this.buffer.subarray(end + HEADER_END.length);
    const length = Number(LENGTH_FIELD.exec(header)?.[1]);
    if (Number.isNaN(length)) this.onFault('its header has no Content-Length');
    else if (length > LONGEST_MESSAGE) this.onFault(`it is longer than ${LONGEST_MESSAGE} bytes`);
    else this.length = length;
    return true;
  }

  private readBody(length: number): boolean {
    if (this.buffer.length < length) return false;
    const body = this.buffer.toString('utf8', 0, length);
    this.length = undefined;
    let message: unknown;
    try {
      message = JSON.parse(body);
    } catch {
      // The bytes stay: if the length was too great, the next header is among them.
      this.onFault('it is not valid JSON');
      return true;
    }
    this.buffer = this.buffer.subarray(length);
    this.onMessage(message);
    return true;
  }
}
