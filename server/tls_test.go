package server_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"math/big"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

// identity is a certificate for 127.0.0.1, in memory and in files.
type identity struct {
	tls.Certificate
	certFile, keyFile string
}

// issue makes a certificate that ca signs, or a CA if that is nil.
func issue(t *testing.T, name string, ca *identity) *identity {
	t.Helper()
	must := func(data []byte, err error) []byte {
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(nil, err)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: name}, IPAddresses: []net.IP{{127, 0, 0, 1}},
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour), IsCA: ca == nil, BasicConstraintsValid: true,
	}
	parent, signer := template, key
	if ca != nil {
		parent, signer = ca.Leaf, ca.PrivateKey.(*ecdsa.PrivateKey)
	}
	id := &identity{certFile: filepath.Join(t.TempDir(), "cert.pem"), keyFile: filepath.Join(t.TempDir(), "key.pem")}
	for file, block := range map[string]*pem.Block{
		id.certFile: {Type: "CERTIFICATE", Bytes: must(x509.CreateCertificate(rand.Reader, template, parent, &key.PublicKey, signer))},
		id.keyFile:  {Type: "EC PRIVATE KEY", Bytes: must(x509.MarshalECPrivateKey(key))},
	} {
		must(nil, os.WriteFile(file, pem.EncodeToMemory(block), 0o600))
	}
	id.Certificate, err = tls.LoadX509KeyPair(id.certFile, id.keyFile)
	must(nil, err)
	return id
}

func (id *identity) pool() *x509.CertPool {
	pool := x509.NewCertPool()
	pool.AddCert(id.Leaf)
	return pool
}

func secured(own *identity, caFile string) func(*server.Config) {
	return func(c *server.Config) { c.TLSCert, c.TLSKey, c.TLSCA = own.certFile, own.keyFile, caFile }
}

// tlsClient trusts ca, and shows own whichever authorities the server names.
func tlsClient(ca, own *identity) *http.Transport {
	config := &tls.Config{RootCAs: ca.pool()}
	if own != nil {
		config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &own.Certificate, nil }
	}
	return &http.Transport{TLSClientConfig: config, ForceAttemptHTTP2: true, DisableKeepAlives: true}
}

func TestMutualTLSBothWays(t *testing.T) {
	t.Parallel()
	ca := issue(t, "ca", nil)
	smfID, stranger := issue(t, "smf", ca), issue(t, "stranger", issue(t, "other ca", nil))
	callback := func(id *identity) (string, chan string) {
		callers := make(chan string, 1)
		smf := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			callers <- r.Proto + " " + r.TLS.PeerCertificates[0].Subject.CommonName
			w.WriteHeader(http.StatusNoContent)
		}))
		smf.EnableHTTP2, smf.TLS = true, &tls.Config{Certificates: []tls.Certificate{id.Certificate}, ClientAuth: tls.RequireAndVerifyClientCert, ClientCAs: ca.pool()}
		smf.StartTLS()
		t.Cleanup(smf.Close)
		return `"n1n2FailureTxfNotifURI":"` + smf.URL + `"`, callers
	}
	r := rig.Start(t, rig.UE("cm: idle, paging: [{outcome: fail, after: 0s}]"), secured(issue(t, "amf", ca), ca.certFile))
	r.HTTP2 = tlsClient(ca, smfID)

	uri, callers := callback(smfID)
	if got := r.Transfer(rig.SUPI, rig.Setup(), uri); !strings.HasPrefix(got.Header.Get("Location"), "https://127.0.0.1:") {
		t.Fatalf("got %v at %q", got, got.Header.Get("Location"))
	}
	if e := r.Await("N1N2TransferFailureNotification", 1); e.Status != 204 || <-callers != "HTTP/2.0 amf" || r.Await(transfer, 1).Request.Proto != "HTTP/2.0" {
		t.Errorf("the notification: %v", e)
	}
	uri, _ = callback(stranger)
	r.Transfer(rig.SUPI, rig.Setup(), uri)
	if e := r.Await("N1N2TransferFailureNotification", 2); !strings.Contains(e.Error, "unknown authority") {
		t.Errorf("to a peer of another CA: %v", e)
	}

	for i, c := range []struct {
		own  *identity
		says string
	}{{nil, "didn't provide a certificate"}, {stranger, "unknown authority"}} {
		if resp, err := (&http.Client{Transport: tlsClient(ca, c.own)}).Get(r.URL()); err == nil {
			t.Errorf("client %d was served: %s", i, resp.Status)
		}
		if e := r.Await("TLSHandshake", i+1); !strings.Contains(e.Error, c.says) {
			t.Errorf("client %d: %v", i, e)
		}
	}
}

func TestWithoutACAAnyClientIsServed(t *testing.T) {
	t.Parallel()
	ca := issue(t, "ca", nil)
	r := rig.Start(t, rig.UE(""), secured(issue(t, "amf", ca), ""))
	if r.HTTP2 = tlsClient(ca, nil); r.Transfer(rig.SUPI, rig.Setup()).Status != 200 {
		t.Error("not served")
	}
}

func TestTheBuiltInRolesWorkUnderTLSAndOAuth2(t *testing.T) {
	t.Parallel()
	// Not even the CA vouches for the mock's certificate.
	r := rig.Start(t, rig.UE("paging: [{outcome: timeout}]"), secured(issue(t, "amf", nil), issue(t, "ca", nil).certFile), func(c *server.Config) { c.OAuth2 = true })
	r.Steps("[establish, idle, downlinkData, wait: 2h, expect: {operation: N1N2TransferFailureNotification, status: 204}, serviceRequest, expect: {carries: PDU_RES_SETUP_RSP, status: 200}]")
}

func TestBadCredentialsAreNamed(t *testing.T) {
	t.Parallel()
	id := issue(t, "amf", nil)
	for want, cfg := range map[string]server.Config{
		"go together":     {TLSCert: id.certFile},
		"does not match":  {TLSCert: id.certFile, TLSKey: issue(t, "other", nil).keyFile},
		"no PEM":          {TLSCA: id.keyFile},
		"absent.pem":      {TLSCA: "absent.pem"},
		"scheme is https": {TLSCert: id.certFile, TLSKey: id.keyFile, Advertise: "http://amf:80"},
		".yaml":           {Spec: t.TempDir()},
	} {
		if srv, err := server.Start(cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %q", srv, err, want)
		}
	}
}
