package sbi

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
)

// Credentials are the mock's side of TLS, as server and as client. The zero
// value serves cleartext, and trusts the system's roots when it calls.
type Credentials struct {
	own *tls.Certificate
	ca  *x509.CertPool
}

// LoadCredentials reads PEM files, each of which may be "".
func LoadCredentials(certFile, keyFile, caFile string) (c Credentials, err error) {
	if (certFile == "") != (keyFile == "") {
		return c, errors.New("--tls-cert and --tls-key go together")
	}
	if certFile != "" {
		own, err := tls.LoadX509KeyPair(certFile, keyFile)
		if err != nil {
			return c, fmt.Errorf("--tls-cert %s with --tls-key %s: %w", certFile, keyFile, err)
		}
		c.own = &own
	}
	if caFile != "" {
		pem, err := os.ReadFile(caFile)
		if err != nil {
			return c, fmt.Errorf("--tls-ca: %w", err)
		}
		if c.ca = x509.NewCertPool(); !c.ca.AppendCertsFromPEM(pem) {
			return c, fmt.Errorf("--tls-ca: %s holds no PEM certificate", caFile)
		}
	}
	return c, nil
}

// Server is the SBI port's configuration, or nil for cleartext. With a CA, a
// client must show a certificate that it signed.
func (c Credentials) Server() *tls.Config {
	if c.own == nil {
		return nil
	}
	config := &tls.Config{Certificates: []tls.Certificate{*c.own}, NextProtos: []string{"h2", "http/1.1"}}
	if c.ca != nil {
		config.ClientAuth, config.ClientCAs, config.VerifyConnection = tls.RequireAnyClientCert, c.ca, c.verifyClient
	}
	return config
}

// isOwn reports that the other end is the mock itself. Its roles trust each
// other whatever names and uses the certificate lists.
func (c Credentials) isOwn(state tls.ConnectionState) bool {
	return len(state.PeerCertificates) > 0 && bytes.Equal(state.PeerCertificates[0].Raw, c.own.Certificate[0])
}

func (c Credentials) verifyClient(state tls.ConnectionState) error {
	if c.isOwn(state) {
		return nil
	}
	if len(state.PeerCertificates) == 0 {
		return errors.New("the client has no certificate")
	}
	options := x509.VerifyOptions{Roots: c.ca, Intermediates: x509.NewCertPool(), KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth}}
	for _, intermediate := range state.PeerCertificates[1:] {
		options.Intermediates.AddCert(intermediate)
	}
	_, err := state.PeerCertificates[0].Verify(options)
	return err
}

// client is the configuration for calling a host, or the mock itself.
func (c Credentials) client(host string, self bool) *tls.Config {
	config := &tls.Config{ServerName: host, RootCAs: c.ca, NextProtos: []string{"h2"}}
	if c.own == nil {
		return config
	}
	config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return c.own, nil }
	if self {
		config.InsecureSkipVerify = true // for the stricter check below
		config.VerifyConnection = func(state tls.ConnectionState) error {
			if !c.isOwn(state) {
				return errors.New("the mock's own port shows another certificate")
			}
			return nil
		}
	}
	return config
}
