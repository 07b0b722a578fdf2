package execchecker

// DecodeAnswer lets a test that needs the real protocols, which import this package, read a line.
var DecodeAnswer = Protocol.decodeAnswer
