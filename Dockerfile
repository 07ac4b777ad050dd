FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH VERSION
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /out/sbimock ./cmd/sbimock

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /src/LICENSE /out/sbimock /
USER 65532:65532
# The admin port stays on the container's loopback until it is given an address and a token.
ENV SBIMOCK_LISTEN=0.0.0.0:29518
EXPOSE 29518 29519
ENTRYPOINT ["/sbimock"]
CMD ["serve"]
