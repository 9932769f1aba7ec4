package handlers

import (
	"bytes"
	"context"
	"net"
	"net/http"
	"sync"
)

// Serve is server.Serve on connections that can send a whole answer in one
// write. A gateway can repeat a request only until its answer begins, so a
// process killed between two writes would lose it.
func Serve(server *http.Server, listener net.Listener) error {
	server.ConnContext = func(ctx context.Context, connection net.Conn) context.Context {
		return context.WithValue(ctx, connectionKey{}, connection)
	}
	return server.Serve(gatheringListener{listener})
}

type connectionKey struct{}

type gatheringListener struct{ net.Listener }

func (l gatheringListener) Accept() (net.Conn, error) {
	connection, err := l.Listener.Accept()
	if tcp, ok := connection.(*net.TCPConn); ok {
		return &gatheringConnection{TCPConn: tcp}, err
	}
	return connection, err
}

// gatheringConnection is written to only by the goroutine that serves it.
type gatheringConnection struct {
	*net.TCPConn
	gathered *bytes.Buffer
}

func (c *gatheringConnection) Write(content []byte) (int, error) {
	if c.gathered != nil {
		return c.gathered.Write(content)
	}
	return c.TCPConn.Write(content)
}

// inOneWrite sends all that write puts on the request's connection together.
func inOneWrite(ctx context.Context, write func() error) error {
	c, ok := ctx.Value(connectionKey{}).(*gatheringConnection)
	if !ok {
		return write()
	}
	c.gathered = takeBuffer()
	err := write()
	if err == nil {
		if _, err = c.TCPConn.Write(c.gathered.Bytes()); err != nil {
			_ = c.Close() // net/http has not seen the failure, and would reuse the connection
		}
	}
	buffers.Put(c.gathered)
	c.gathered = nil
	return err
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func takeBuffer() *bytes.Buffer {
	buffer, _ := buffers.Get().(*bytes.Buffer)
	buffer.Reset()
	return buffer
}
