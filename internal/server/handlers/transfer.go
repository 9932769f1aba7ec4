package handlers

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"strconv"
	"time"
)

// slowestRate is the least mean speed of a transfer, in bytes a second.
const slowestRate = 64 << 10

// wholeAnswerBytes is the largest answer that is sent in one piece.
const wholeAnswerBytes = 512 << 10

// transfer wraps a request's body and its answer. It counts their bytes, and
// cuts off a caller who stalls or trickles.
type transfer struct {
	http.ResponseWriter
	controller       *http.ResponseController
	body             io.Reader
	unread           bool
	reading, writing patience
	status           int
	read, written    int64
	// held is the answer so far, until its sending has begun.
	held *bytes.Buffer
}

// patience is how much longer a transfer may keep us waiting. Waiting uses it
// up, and each byte earns some back, up to the stall timeout.
type patience struct {
	left, most time.Duration
}

func (p *patience) settle(started time.Time, bytes int) {
	p.left = min(p.most, p.left-time.Since(started)+time.Duration(bytes)*time.Second/slowestRate)
}

func newTransfer(w http.ResponseWriter, r *http.Request, stall time.Duration) *transfer {
	full := patience{stall, stall}
	t := &transfer{
		ResponseWriter: w, controller: http.NewResponseController(w), body: r.Body, unread: r.ContentLength != 0, reading: full, writing: full,
		held: takeBuffer(),
	}
	if t.unread {
		// Without this the server would read on, with no deadline, before it sent a refusal.
		_ = t.controller.EnableFullDuplex()
	}
	return t
}

// Read reads the request's body.
func (t *transfer) Read(buffer []byte) (int, error) {
	if !t.unread {
		return 0, io.EOF
	}
	started := time.Now()
	_ = t.controller.SetReadDeadline(started.Add(t.reading.left)) // a test's recorder has no deadlines
	n, err := t.body.Read(buffer)
	t.read += int64(n)
	t.reading.settle(started, n)
	if err == io.EOF {
		// The server now watches the connection for the caller leaving, which must not time out.
		t.unread = false
		_ = t.controller.SetReadDeadline(time.Time{})
	}
	return n, err
}

// WriteHeader implements http.ResponseWriter.
func (t *transfer) WriteHeader(status int) {
	if t.status == 0 {
		t.status = status
	}
}

// Write implements http.ResponseWriter. It holds an answer back until it is whole, or too large.
func (t *transfer) Write(content []byte) (int, error) {
	t.WriteHeader(http.StatusOK)
	t.written += int64(len(content))
	if !t.begun() && t.held.Len()+len(content) <= wholeAnswerBytes {
		return t.held.Write(content)
	}
	if err := t.begin(); err != nil {
		return 0, err
	}
	return t.send(content)
}

// FlushError sends what is held. http.ResponseController looks for it.
func (t *transfer) FlushError() error {
	if err := t.begin(); err != nil {
		return err
	}
	_ = t.controller.SetWriteDeadline(time.Now().Add(t.writing.left))
	return t.controller.Flush()
}

func (t *transfer) begun() bool { return t.held == nil }

// retract drops the answer so far, and reports whether none of it had been sent.
func (t *transfer) retract() bool {
	if !t.begun() {
		t.held.Reset()
		t.status, t.written = 0, 0
	}
	return !t.begun()
}

// begin sends the headers and what is held, once.
func (t *transfer) begin() error {
	if t.begun() {
		return nil
	}
	held := t.held
	defer buffers.Put(held)
	t.held = nil
	if t.unread {
		t.Header().Set("Connection", "close")
	}
	t.WriteHeader(http.StatusOK)
	t.ResponseWriter.WriteHeader(t.status)
	_, err := t.send(held.Bytes())
	return err
}

func (t *transfer) send(content []byte) (total int, err error) {
	for len(content) > 0 && err == nil {
		started, n := time.Now(), 0
		_ = t.controller.SetWriteDeadline(started.Add(t.writing.left))
		n, err = t.ResponseWriter.Write(content[:min(len(content), slowestRate)])
		t.writing.settle(started, n)
		content, total = content[n:], total+n
	}
	return total, err
}

// end sends the rest of the answer.
func (t *transfer) end(ctx context.Context) error {
	if !t.begun() && t.held.Len() > 0 {
		t.Header().Set("Content-Length", strconv.Itoa(t.held.Len()))
	}
	return inOneWrite(ctx, t.FlushError)
}

// drain reads up to most bytes of an unread body, for a moment: many clients
// cannot read a refusal until they have sent everything.
func (t *transfer) drain(most int64) {
	if t.unread {
		_ = t.controller.SetReadDeadline(time.Now().Add(min(t.reading.left, 2*time.Second)))
		_, _ = io.CopyN(io.Discard, t.body, most)
	}
}
