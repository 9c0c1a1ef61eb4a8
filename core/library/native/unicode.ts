import { decodeRune, REPLACEMENT_RUNE } from '../../language/byte-strings';
import * as runes from '../text/runes';
import { pure, type Primitives } from './define';

export const unicodePrimitives: Primitives = {
  IsLetter: pure(runes.isLetter),
  IsUpper: pure(runes.runeClass('\\p{Lu}')),
  IsLower: pure(runes.runeClass('\\p{Ll}')),
  IsDigit: pure(runes.isDigit),
  IsNumber: pure(runes.runeClass('\\p{N}')),
  IsSpace: pure(runes.isSpace),
  IsPunct: pure(runes.runeClass('\\p{P}')),
  IsSymbol: pure(runes.runeClass('\\p{S}')),
  IsMark: pure(runes.runeClass('\\p{M}')),
  IsControl: pure(runes.runeClass('\\p{Cc}')),
  IsPrint: pure(runes.isPrintable),
  IsGraphic: pure(runes.runeClass('\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}')),
  ToUpper: pure(runes.toUpper),
  ToLower: pure(runes.toLower),
};

export const utf8Primitives: Primitives = {
  RuneCountInString: pure(runes.countRunes),
  DecodeRuneInString: pure((bytes: string) => runeAndSize(bytes, () => decodeRune(bytes, 0))),
  DecodeLastRuneInString: pure((bytes: string) =>
    runeAndSize(bytes, () => runes.decodeLastRune(bytes, bytes.length)),
  ),
  ValidString: pure(runes.isValidText),
  ValidRune: pure(runes.isValidRune),
};

function runeAndSize(
  bytes: string,
  decode: () => { rune: number; width: number },
): [rune: number, size: number] {
  if (bytes === '') return [REPLACEMENT_RUNE, 0];
  const { rune, width } = decode();
  return [rune, width];
}
