# Any image with Go on its PATH will do as the builder. It needs no shell.
ARG BUILDER=golang:1.26

FROM ${BUILDER} AS build
WORKDIR /src
ENV CGO_ENABLED=0
COPY . .
RUN ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", "/progeny", "./cmd/server"]

FROM scratch
COPY --from=build /progeny /progeny
COPY LICENSE /LICENSE
USER 65532:65532
ENV PROGENY_LISTEN=:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=4s CMD ["/progeny", "healthcheck"]
ENTRYPOINT ["/progeny"]
