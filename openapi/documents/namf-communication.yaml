# Namf_Communication (TS 29.518), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Namf_Communication, version: "18"}
servers: [{url: /namf-comm/v1}]
paths:
  /ue-contexts/{ueContextId}/n1-n2-messages:
    post:
      parameters:
        # The official pattern lists the known prefixes and then allows anything else.
        - {name: ueContextId, in: path, required: true, schema: {type: string, pattern: '^.+$'}}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferReqData'}}
          multipart/related:
            schema:
              type: object
              properties:
                jsonData: {$ref: '#/components/schemas/N1N2MessageTransferReqData'}
      responses:
        '200':
          description: Dealt with at once.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferRspData'}}
        '202':
          description: Stored until the UE can be reached.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferRspData'}}
        '307': {$ref: 'common-data.yaml#/components/responses/RedirectOrProblem'}
        '308': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '409':
          description: The UE's state stands in the way.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferError'}}
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem
        '504':
          description: The UE cannot be reached. A bare ProblemDetails comes from a proxy.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferError'}}
            application/problem+json: {schema: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}}
      callbacks:
        onN1N2TransferFailure:
          '{$request.body#/n1n2FailureTxfNotifURI}':
            post:
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N1N2MsgTxfrFailureNotification'}}
              responses:
                '204': {description: Noted.}
                '307': *redirect
                '308': *redirect
                '400': *problem
                '401': *problem
                '403': *problem
                '404': *problem
                '411': *problem
                '413': *problem
                '415': *problem
                '429': *problem
                '500': *problem
                '502': *problem
                '503': *problem

components:
  schemas:
    N1N2MessageTransferReqData:
      type: object
      properties:
        n1MessageContainer: {$ref: '#/components/schemas/N1MessageContainer'}
        n2InfoContainer: {$ref: '#/components/schemas/N2InfoContainer'}
        mtData: {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}
        skipInd: {type: boolean}
        lastMsgIndication: {type: boolean}
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        lcsCorrelationId: {type: string, minLength: 1, maxLength: 255}
        ppi: {type: integer, minimum: 0, maximum: 7}
        arp: {$ref: 'common-data.yaml#/components/schemas/Arp'}
        5qi: {$ref: 'common-data.yaml#/components/schemas/5Qi'}
        n1n2FailureTxfNotifURI: {type: string}
        smfReallocationInd: {type: boolean}
        areaOfValidity: {$ref: '#/components/schemas/AreaOfValidity'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
        maAcceptedInd: {type: boolean}
        extBufSupport: {type: boolean}
        targetAccess: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        pruInd: {type: boolean, enum: [true]}
        # In the text of V18.9.0, but not yet in the file of V18.4.0.
        pduSessionPrio: {type: integer}
    N1N2MessageTransferRspData:
      type: object
      required: [cause]
      properties:
        cause: {type: string}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    N1N2MessageTransferError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
        errInfo: {$ref: '#/components/schemas/N1N2MsgTxfrErrDetail'}
    N1N2MsgTxfrErrDetail:
      type: object
      properties:
        retryAfter: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
        highestPrioArp: {$ref: 'common-data.yaml#/components/schemas/Arp'}
        maxWaitingTime: {type: integer}
    N1N2MsgTxfrFailureNotification:
      type: object
      required: [cause, n1n2MsgDataUri]
      properties:
        cause: {type: string}
        n1n2MsgDataUri: {type: string}
        retryAfter: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
    AreaOfValidity:
      type: object
      required: [taiList]
      properties:
        taiList: {type: array, items: {$ref: 'common-data.yaml#/components/schemas/Tai'}}
        taiRangeList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/TaiRange'}}

    N1MessageContainer:
      type: object
      required: [n1MessageClass, n1MessageContent]
      properties:
        n1MessageClass: {type: string}
        n1MessageContent: {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        serviceInstanceId: {type: string}
    N2InfoContainer:
      type: object
      required: [n2InformationClass]
      properties:
        n2InformationClass: {type: string}
        smInfo: {$ref: '#/components/schemas/N2SmInformation'}
        ranInfo: {$ref: '#/components/schemas/N2RanInformation'}
        nrppaInfo: {$ref: '#/components/schemas/NrppaInformation'}
        pwsInfo: {$ref: '#/components/schemas/PwsInformation'}
        tssInfo: {$ref: '#/components/schemas/TssInformation'}
        v2xInfo: {type: object, properties: {n2Pc5Pol: {$ref: '#/components/schemas/N2InfoContent'}}}
        a2xInfo: {type: object, properties: {n2Pc5Pol: {$ref: '#/components/schemas/N2InfoContent'}}}
        proseInfo: {type: object, properties: {n2Pc5ProSePol: {$ref: '#/components/schemas/N2InfoContent'}}}
        rslpInfo: {type: object, properties: {n2Pc5RslpPol: {$ref: '#/components/schemas/N2InfoContent'}}}
    N2InfoContent:
      type: object
      required: [ngapData]
      properties:
        ngapMessageType: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
        ngapIeType: {type: string}
        ngapData: {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}
    N2SmInformation:
      type: object
      required: [pduSessionId]
      properties:
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        n2InfoContent: {$ref: '#/components/schemas/N2InfoContent'}
        sNssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        homePlmnSnssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        iwkSnssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        subjectToHo: {type: boolean}
    N2RanInformation:
      type: object
      required: [n2InfoContent]
      properties:
        n2InfoContent: {$ref: '#/components/schemas/N2InfoContent'}
    NrppaInformation:
      type: object
      required: [nfId, nrppaPdu]
      properties:
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        nrppaPdu: {$ref: '#/components/schemas/N2InfoContent'}
        serviceInstanceId: {type: string}
    PwsInformation:
      type: object
      required: [messageIdentifier, serialNumber, pwsContainer]
      properties:
        messageIdentifier: {$ref: 'common-data.yaml#/components/schemas/Uint16'}
        serialNumber: {$ref: 'common-data.yaml#/components/schemas/Uint16'}
        pwsContainer: {$ref: '#/components/schemas/N2InfoContent'}
        bcEmptyAreaList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/GlobalRanNodeId'}}
        sendRanResponse: {type: boolean}
        omcId: {type: string}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
    TssInformation:
      type: object
      required: [tssContainer]
      properties:
        tssContainer: {$ref: '#/components/schemas/N2InfoContent'}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
