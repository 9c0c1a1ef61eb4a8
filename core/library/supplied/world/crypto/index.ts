// The inner loops of a TLS handshake and record layer, which take seconds when they are interpreted. Each gives exactly
// what the function that it stands for does. None runs in constant time.
import type { Primitives } from '../../../native/define';
import { aesPrimitives, gcmPrimitives } from './aes';
import { curve25519Field, nistFields, x25519 } from './curves';
import { bigmodPrimitives } from './modular';
import { sha256Blocks, sha512Blocks } from './sha2';

export const fastCrypto: Record<string, Primitives> = {
  'crypto/ecdh': { x25519ScalarMult: x25519 },
  'crypto/internal/fips140/aes': aesPrimitives,
  'crypto/internal/fips140/aes/gcm': gcmPrimitives,
  'crypto/internal/fips140/bigmod': bigmodPrimitives,
  'crypto/internal/fips140/edwards25519/field': curve25519Field,
  'crypto/internal/fips140/nistec/fiat': nistFields,
  'crypto/internal/fips140/sha256': { blockGeneric: sha256Blocks },
  'crypto/internal/fips140/sha512': { blockGeneric: sha512Blocks },
};
