using System;
using System.Collections.Generic;
using System.Web.Http;

namespace Library.Controllers.Api
{
    public class LoansController : ApiController
    {
        // Fault (ambiguous-route): names play no part on the default route, so this ties with GetOverdue.
        public IEnumerable<Loan> GetAll() => Catalogue.Loans;

        public IEnumerable<Loan> GetOverdue() => Catalogue.Loans.FindAll(loan => loan.Due < DateTime.Today);

        public IEnumerable<Loan> GetOfMember(int memberId) => Catalogue.Loans.FindAll(loan => loan.MemberId == memberId);

        public Loan Get(int id) => Catalogue.Loans.Find(loan => loan.Id == id);

        public IHttpActionResult Post(Loan loan)
        {
            Catalogue.Loans.Add(loan);
            return CreatedAtRoute("DefaultApi", new { id = loan.Id }, loan);
        }

        [HttpPut, Route("api/loans/{id:int}/renewal")]
        public void Renew(int id, int days = 14) => Get(id).Due = DateTime.Today.AddDays(days);
    }
}
