// Prints results that pass through every cryptographic primitive, to be compared with Go's.
package main

import (
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/mlkem"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/sha512"
	"fmt"
	"math/big"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var state = sha512.Sum512(nil)

func noise(count int) (bytes []byte) {
	for len(bytes) < count {
		state = sha512.Sum512(state[:])
		bytes = append(bytes, state[:]...)
	}
	return bytes[:count]
}

func main() {
	for _, size := range []int{0, 1, 16, 55, 64, 129, 1000} {
		data := noise(size)
		fmt.Printf("%x %x\n", sha256.Sum256(data), sha512.Sum384(data))
		for _, keySize := range []int{16, 24, 32} {
			sealer, nonce := must(cipher.NewGCM(must(aes.NewCipher(noise(keySize))))), noise(12)
			sealed := sealer.Seal(nil, nonce, data, noise(size/3))
			fmt.Printf("%x\n", sha256.Sum256(sealed))
		}
	}

	for range 5 {
		key := must(ecdh.X25519().NewPrivateKey(noise(32)))
		fmt.Printf("%x\n", must(key.ECDH(must(ecdh.X25519().NewPublicKey(noise(32))))))
	}
	fmt.Printf("%x\n", ed25519.Sign(ed25519.NewKeyFromSeed(noise(32)), noise(9)))
	encapsulator := must(mlkem.NewDecapsulationKey768(noise(64)))
	fmt.Printf("%x\n", must(encapsulator.Decapsulate(noise(mlkem.CiphertextSize768))))

	digest := noise(32)
	signer := must(ecdsa.ParseRawPrivateKey(elliptic.P256(), noise(32)))
	signature := must(signer.Sign(nil, digest, crypto.SHA256))
	fmt.Printf("%x %v\n", signature, ecdsa.VerifyASN1(&signer.PublicKey, digest, signature))
	for _, curve := range []elliptic.Curve{elliptic.P224(), elliptic.P384(), elliptic.P521()} {
		fmt.Println(curve.Double(curve.Params().Gx, curve.Params().Gy))
	}

	// A signature is checked with math/big, since a new key differs from run to run.
	key := must(rsa.GenerateKey(rand.Reader, 1024))
	signature = must(rsa.SignPKCS1v15(nil, key, crypto.SHA256, digest))
	padded := new(big.Int).Exp(new(big.Int).SetBytes(signature), big.NewInt(int64(key.E)), key.N)
	fmt.Printf("%x %v\n", padded, rsa.VerifyPKCS1v15(&key.PublicKey, crypto.SHA256, digest, signature))
}
