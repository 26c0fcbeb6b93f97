import { createLoTE, service, signLoTE, trustedEntity } from '@owf/eudi-lote'
import { toBase64, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { toPem } from '@/lib/formats/x509/pem'

/** Someone else's list of trusted entities, built and signed by another library. */
export async function foreignList(signer, services, scheme = {}) {
  const entities = services.map(({ anchor, type = 'PID/Issuance', status }) => {
    const built = service()
      .name('A service')
      .type(`http://uri.etsi.org/19602/SvcType/${type}`)
      .addCertificate(toBase64(anchor))
    if (status) built.status(`http://uri.etsi.org/19602/PubEAAProvidersList/SvcStatus/${status}`, new Date(0))
    return trustedEntity().name('An entity').email('entity@list.example').addService(built.build()).build()
  })
  const lote = createLoTE(
    {
      LoTEType: 'http://uri.etsi.org/19602/LoTEType/EUPIDProvidersList',
      SchemeOperatorName: [{ lang: 'en', value: 'An operator' }],
      ...scheme,
    },
    entities,
  )
  const { jws } = await signLoTE({
    lote,
    keyId: 'list',
    certificates: signer.chain.map((der) => toPem([der])),
    signer: async (input) => toBase64Url(await signer.sign(utf8(input))),
  })
  return jws
}
