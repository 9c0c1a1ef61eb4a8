// What Go's cryptography needs besides arithmetic. FIPS mode is off, so its self-tests do not run.
import { decodeText } from '../../../language/byte-strings';
import { fatalError } from '../../../machine/endings';
import { canonical } from '../../../machine/integers';
import type { Pointer, Slice, Integer } from '../../../machine/values';
import { native, pure, type Primitives } from '../../native/define';
import { chaCha8Blocks, keccakPermute } from './permutations';
import { randomBytes } from './random';

const nothing = pure(() => undefined);

const fatal = native(({ goroutine }, message: string) => {
  throw fatalError(decodeText(message), goroutine.id);
});

export const cryptoSupplied: Record<string, Primitives> = {
  'crypto/fips140': { setBypass: nothing, unsetBypass: nothing, isBypassed: pure(() => false) },
  'crypto/internal/boring/sig': { BoringCrypto: nothing, FIPSOnly: nothing, StandardCrypto: nothing },
  'crypto/internal/fips140': { fatal, getIndicator: pure(() => 0), setIndicator: nothing },
  'crypto/internal/fips140/sha3': {
    keccakF1600: native((machine, { block, offset }: Pointer) => {
      const bytes = Uint8Array.from(machine.readCells(block, offset, 200) as number[]);
      keccakPermute(bytes);
      machine.writeCells(block, offset, [...bytes]);
    }),
  },
  'crypto/internal/sysrand': {
    fatal,
    Read: native((machine, bytes: Slice | null) => {
      if (bytes !== null) machine.writeCells(bytes.block, bytes.offset, randomBytes(machine, bytes.length));
    }),
  },
  'crypto/rand': { fatal },
  'internal/chacha8rand': {
    block: native((machine, seed: Pointer, blocks: Pointer, counter: number) => {
      const key = (machine.readCells(seed.block, seed.offset, 4) as Integer[]).map(BigInt);
      machine.writeCells(blocks.block, blocks.offset, chaCha8Blocks(key, counter).map(canonical));
    }),
  },
};
